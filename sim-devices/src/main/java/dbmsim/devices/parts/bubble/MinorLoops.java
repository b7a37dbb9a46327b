package dbmsim.devices.parts.bubble;

import java.util.BitSet;

/**
 * The pages of a group of chips, with the mark-bit RAM that turns with them. Time is counted in
 * steps of the field. Page p is at the write gates in step p and once in every revolution after
 * that, and at the read gates half a revolution later. A page's mark says that it is in use.
 */
final class MinorLoops {
  /** Ends the chain of a record's pages. */
  static final int LAST = -1;

  private final int length;
  private final BitSet marked = new BitSet();
  private int[] nextPage = new int[0];

  MinorLoops(int length) {
    this.length = length;
  }

  int length() {
    return length;
  }

  /** The first step from {@code step} on at which a free page is at the write gates. */
  long freePageFrom(long step) {
    int here = pageWrittenAt(step);
    int free = marked.nextClearBit(here);
    return step + (free < length ? free - here : length - here + marked.nextClearBit(0));
  }

  int pageWrittenAt(long step) {
    return (int) (step % length);
  }

  /** The first step from {@code step} on at which {@code page} is at the read gates. */
  long passes(int page, long step) {
    return step + Math.floorMod(page + length / 2 - step, length);
  }

  /** Marks a page as the one after {@code previous} in a record, or as its first. */
  void mark(int page, int previous) {
    if (nextPage.length == 0) {
      nextPage = new int[length];
    }
    marked.set(page);
    nextPage[page] = LAST;
    if (previous != LAST) {
      nextPage[previous] = page;
    }
  }

  int after(int page) {
    return nextPage[page];
  }

  /** Frees a record's pages. */
  void clear(int firstPage) {
    for (int page = firstPage; page != LAST; page = nextPage[page]) {
      marked.clear(page);
    }
  }
}
