package dbmsim.devices.parts.bubble;

import java.util.Arrays;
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

  /** Each page's successor in its record. It stays empty until some record takes two pages. */
  private int[] nextPage = new int[0];

  // A search for the nearest page asks about the same step again and again.
  private long askedStep;
  private int pageRead;

  MinorLoops(int length) {
    this.length = length;
    pageRead = pageReadAt(0);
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
    if (step != askedStep) {
      askedStep = step;
      pageRead = pageReadAt(step);
    }
    int ahead = page - pageRead;
    // Adds a revolution if it has just passed, without a branch that no processor could predict.
    return step + ahead + (ahead >> (Integer.SIZE - 1) & length);
  }

  private int pageReadAt(long step) {
    return pageWrittenAt(step + length - length / 2);
  }

  /** Marks a page as the one after {@code previous} in a record, or as its first. */
  void mark(int page, int previous) {
    marked.set(page);
    if (previous != LAST) {
      if (nextPage.length == 0) {
        nextPage = new int[length];
        Arrays.fill(nextPage, LAST);
      }
      nextPage[previous] = page;
    }
  }

  int after(int page) {
    return nextPage.length == 0 ? LAST : nextPage[page];
  }

  /** Frees a record's pages. */
  void clear(int firstPage) {
    int page = firstPage;
    while (page != LAST) {
      marked.clear(page);
      int next = after(page);
      if (next != LAST) {
        nextPage[page] = LAST;
      }
      page = next;
    }
  }
}
