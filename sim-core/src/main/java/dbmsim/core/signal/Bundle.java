package dbmsim.core.signal;

import org.jspecify.annotations.Nullable;

/**
 * Signals of up to 32 bits that change together and very often, such as the lines of a bus. Their
 * values lie side by side, so that an untraced change costs one store.
 */
public final class Bundle {
  private final int[] values;
  private final @Nullable Signal[] signals;

  /** How many of the signals are traced. */
  int traced;

  /** Has places numbered from 0, at most 32. */
  public Bundle(int places) {
    values = new int[places];
    signals = new Signal[places];
  }

  /** Has a signal show the value at a place. Its own setters must not be used from then on. */
  public void add(int place, Signal signal) {
    signals[place] = signal;
    signal.join(this, place);
  }

  /** Must come before a cycle's changes, with a bit for each place that may change. */
  public void touch(int places) {
    if (traced > 0) {
      Tracer.touch(signals, places);
    }
  }

  public void set(int place, int value) {
    values[place] = value;
  }

  int get(int place) {
    return values[place];
  }
}
