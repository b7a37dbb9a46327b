package dbmsim.core.signal;

import java.util.List;

/** Receives a window of a run, cycle by cycle. */
public interface TraceSink {
  /** Comes first. Later calls refer to a signal by its place in {@code signals}. */
  void begin(List<Probe> signals);

  /** Starts a cycle in which something changed. The window's first cycle gives every signal. */
  void cycle(long cycle);

  /** A signal's value at the end of the cycle. The array is reused; word 0 is least significant. */
  void change(int signal, long[] words);

  /**
   * Comes last, with the first cycle that the window leaves out. If the run ended first, this is
   * the run's last instant, whose changes have been given.
   */
  void end(long cycle);
}
