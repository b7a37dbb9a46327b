package dbmsim.core.trace;

import dbmsim.core.signal.Probe;
import dbmsim.core.signal.TraceSink;
import java.util.List;

/** Gives one trace to two sinks. */
public record Tee(TraceSink first, TraceSink second) implements TraceSink {
  @Override
  public void begin(List<Probe> signals) {
    first.begin(signals);
    second.begin(signals);
  }

  @Override
  public void cycle(long cycle) {
    first.cycle(cycle);
    second.cycle(cycle);
  }

  @Override
  public void change(int signal, long[] words) {
    first.change(signal, words);
    second.change(signal, words);
  }

  @Override
  public void end(long cycle) {
    first.end(cycle);
    second.end(cycle);
  }
}
