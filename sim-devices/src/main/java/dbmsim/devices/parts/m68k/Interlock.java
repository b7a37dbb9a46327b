package dbmsim.devices.parts.m68k;

/**
 * Keeps a read-modify-write cycle whole when processors reach one memory through different ports.
 * Locked cycles and writes take a long word in the order in which they asked for their buses. Long
 * words that lie a multiple of 1 KiB apart share a lock.
 */
final class Interlock {
  private static final int LOCKS = 256;

  private final long[] lockedUntil = new long[LOCKS];
  private final long[] writtenUntil = new long[LOCKS];

  /** The first cycle in which a write to {@code address} may begin. */
  long writableFrom(int address) {
    return lockedUntil[lockOf(address)];
  }

  /** The first cycle in which a locked cycle on {@code address} may begin. */
  long lockableFrom(int address) {
    return Math.max(writableFrom(address), writtenUntil[lockOf(address)]);
  }

  void bookWrite(int address, long until) {
    writtenUntil[lockOf(address)] = Math.max(writtenUntil[lockOf(address)], until);
  }

  void bookLock(int address, long until) {
    lockedUntil[lockOf(address)] = until;
  }

  private static int lockOf(int address) {
    return (address >>> 2) & (LOCKS - 1);
  }
}
