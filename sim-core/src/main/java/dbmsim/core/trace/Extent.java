package dbmsim.core.trace;

import dbmsim.core.signal.Probe;
import dbmsim.core.signal.TraceSink;
import java.util.List;

/** Notes which cycles a trace turned out to cover. */
public final class Extent implements TraceSink {
  private long from = -1;
  private Window window = Window.NONE;

  /** The cycles of a trace that has ended, and otherwise none. */
  public Window window() {
    return window;
  }

  @Override
  public void begin(List<Probe> signals) {}

  @Override
  public void cycle(long cycle) {
    if (from < 0) {
      from = cycle;
    }
  }

  @Override
  public void change(int signal, long[] words) {}

  @Override
  public void end(long cycle) {
    window = new Window(from < 0 ? cycle : from, cycle);
  }
}
