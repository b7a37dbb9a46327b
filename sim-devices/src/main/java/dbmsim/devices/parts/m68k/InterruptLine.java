package dbmsim.devices.parts.m68k;

import java.util.ArrayList;
import java.util.List;

/** A level-sensitive interrupt request. Its device holds it high until it has been served. */
public final class InterruptLine {
  private final List<Runnable> listeners = new ArrayList<>();
  private boolean high;

  public void set(boolean high) {
    if (high != this.high) {
      this.high = high;
      listeners.forEach(Runnable::run);
    }
  }

  boolean isHigh() {
    return high;
  }

  void onChange(Runnable listener) {
    listeners.add(listener);
  }
}
