package dbmsim.devices.parts.dbcp;

/**
 * Ends a microprogram that loops for ever. It belongs to the simulator, not to the hardware, and
 * its bounds lie far beyond anything that SOFT needs.
 */
final class Watchdog {
  private static final int SLACK = 16;
  private static final long LEAST = 100_000;

  private final int levels;
  private final long patience;
  private long quiet;
  private long workLeft;

  Watchdog(int levels, int buckets) {
    this.levels = levels;
    patience = LEAST + (long) SLACK * levels * buckets;
  }

  void begin(int tuples) {
    quiet = 0;
    workLeft = (tuples + 1L) * (levels + 1) * SLACK;
  }

  /** The microinstructions that may still pass without work. */
  long patienceLeft() {
    return patience - quiet;
  }

  void instructions(int count) {
    quiet += count;
    if (quiet > patience) {
      throw endless();
    }
  }

  /** Notes a tuple read or a group sent. */
  void work() {
    quiet = 0;
    if (--workLeft < 0) {
      throw new MicrocodeFault(
          "it loops for ever: it reads or sends the same tuples again and again");
    }
  }

  private MicrocodeFault endless() {
    return new MicrocodeFault(
        "it loops for ever: "
            + patience
            + " microinstructions have read no tuple and sent no group");
  }
}
