package dbmsim.bench;

import dbmsim.core.kernel.Event;
import dbmsim.core.kernel.Kernel;

/**
 * The hold model on the kernel: each component, when fired, draws a delay and schedules itself. A
 * tenth of the cycles go first, untimed. {@code hold.cpp} does the same in SystemC.
 */
public final class HoldModel {
  private static final class Holder extends Event {
    private final Kernel kernel;
    private final int mask;
    private int state;
    private long fired;

    Holder(Kernel kernel, int seed, int longestDelay) {
      super(kernel);
      this.kernel = kernel;
      mask = longestDelay - 1;
      state = seed;
    }

    @Override
    protected void fire() {
      fired++;
      state = state * 1664525 + 1013904223;
      kernel.schedule(this, 1L + ((state >>> 16) & mask));
    }
  }

  private HoldModel() {}

  /** Takes the components, the longest delay (a power of two) and the cycles. */
  public static void main(String[] args) {
    Kernel kernel = new Kernel();
    Holder[] holders = new Holder[Integer.parseInt(args[0])];
    for (int n = 0; n < holders.length; n++) {
      holders[n] = new Holder(kernel, n, Integer.parseInt(args[1]));
      kernel.schedule(holders[n], 0);
    }
    long cycles = Long.parseLong(args[2]);

    kernel.runUntil(cycles / 10);
    for (Holder holder : holders) {
      holder.fired = 0;
    }
    long start = System.nanoTime();
    kernel.runUntil(cycles / 10 + cycles);
    long time = System.nanoTime() - start;

    long events = 0;
    int checksum = 0;
    for (Holder holder : holders) {
      events += holder.fired;
      checksum = 31 * checksum + holder.state;
    }
    System.out.println(events + " " + Integer.toUnsignedString(checksum) + " " + time);
  }
}
