package dbmsim.devices.parts.m68k;

/**
 * Adds up the parts of instructions by the manual's rules (section 11.3). The head of each part
 * overlaps the tail of the one before, and wait states lengthen tails. A part's bus cycles come at
 * its end. The sum runs ahead of the kernel, which catches up before anything can be seen outside.
 */
final class Overlap {
  private long end;
  private int tail;
  private boolean cached;

  /** Clocks already spent on fetching the instruction, which its no-cache case includes. */
  private int prefetched;

  /** The cycle in which all that has been begun is over. */
  long end() {
    return end;
  }

  /** The cycle from which the next instruction may begin. */
  long sequencerFree() {
    return end - tail;
  }

  void beginInstruction(boolean inCache) {
    cached = inCache;
    prefetched = 0;
  }

  /** Begins a part, whose bus cycles are not in {@code timing}. */
  void charge(Timing timing) {
    if (cached) {
      end += timing.cacheCase() - Math.min(timing.head(), tail);
    } else {
      int spent = Math.min(prefetched, timing.noCacheCase());
      prefetched -= spent;
      end += timing.noCacheCase() - spent;
    }
    tail = timing.tail();
  }

  /** Lengthens the present part. */
  void add(long clocks) {
    end += clocks;
  }

  /** Lengthens the tail by the wait states of a bus cycle that nothing has to wait for yet. */
  void addToTail(int waitStates) {
    tail += waitStates;
  }

  /** An operand was in the data cache, which saves most of its tail. */
  void operandHit() {
    int saved = tail > 1 ? tail - 1 : tail;
    end -= saved;
    tail -= saved;
  }

  /** The instruction took a bus cycle to fetch. */
  void prefetch() {
    cached = false;
    prefetched += Bus.MEMORY_CLOCKS;
  }

  /** Lets nothing overlap what came before, nor begin before {@code cycle}. */
  void drain(long cycle) {
    end = Math.max(end, cycle);
    tail = 0;
  }
}
