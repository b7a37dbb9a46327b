package dbmsim.devices.grace.staging;

import dbmsim.core.model.Component;

/** Counts the orders and tuples that are still under way, and wakes the controller when none is. */
public final class Outstanding {
  private final Component controller;
  private int count;

  public Outstanding(Component controller) {
    this.controller = controller;
  }

  public void add() {
    count++;
  }

  public void done() {
    if (--count == 0) {
      controller.wake();
    }
  }

  public boolean isZero() {
    return count == 0;
  }
}
