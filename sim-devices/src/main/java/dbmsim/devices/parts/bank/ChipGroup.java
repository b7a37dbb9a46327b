package dbmsim.devices.parts.bank;

import dbmsim.core.kernel.Cause;
import dbmsim.core.kernel.Kernel;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * A bank's control of one group of chips: it counts the pages in use, and has the {@link Medium}
 * fetch the next wanted tuple whenever a buffer comes free.
 */
final class ChipGroup {
  /** The tuples that a visit has yet to get from here, and the cycle at which it was announced. */
  private record Wanted(Visit visit, List<Tuple> tuples, long knownSince) {}

  /** A tuple that has a buffer, and the cycle from which all of it is there. */
  private record Fetched(Visit visit, Tuple tuple, long cycle, Cause cause) {}

  final int module;
  final Medium medium;
  private final BankMemory.Layout layout;
  private final Stock stock;
  private final ArrayDeque<Wanted> wanted = new ArrayDeque<>();
  private final ArrayDeque<Fetched> fetched = new ArrayDeque<>();
  private final ChipCauses causes;
  private Cause lastRead = Cause.NONE;
  private Cause lastWrite = Cause.NONE;
  private int usedPages;
  private int resultPages;

  ChipGroup(int module, BankMemory.Layout layout, Medium medium, Stock stock, ChipCauses causes) {
    this.causes = causes;
    this.stock = stock;
    this.module = module;
    this.layout = layout;
    this.medium = medium;
  }

  int freePages() {
    return layout.pages() - usedPages;
  }

  boolean hasRoom(int pages, Room room) {
    return switch (room) {
      case RESULT -> pages <= freePages() && resultPages + pages <= layout.pages() / 2;
      case OUTER_BLOCK -> usedPages - resultPages + pages <= layout.pages() / 4;
      case STAGED -> pages <= freePages();
    };
  }

  /** Stores a tuple, and gives the cycle when that is done. */
  long write(Tuple tuple, Room room, long arrival) {
    Medium.Written written = medium.write(tuple.bytes().length, arrival);
    tuple.group = this;
    tuple.position = written.address();
    tuple.onlyCopy = room == Room.RESULT;
    count(tuple, 1);
    lastWrite = causes.write(lastWrite, written.doneAt());
    return written.doneAt();
  }

  void erase(Tuple tuple) {
    medium.erase(tuple.position);
    count(tuple, -1);
  }

  /**
   * Notes that a visit, no earlier than those noted before, wants a tuple.
   *
   * @return whether it is the visit's first here
   */
  boolean want(Visit visit, Tuple tuple, long now) {
    boolean first = wanted.isEmpty() || wanted.getLast().visit() != visit;
    if (first) {
      wanted.add(new Wanted(visit, new ArrayList<>(), now));
    }
    wanted.getLast().tuples().add(tuple);
    return first;
  }

  /** Starts on as many tuples as there are free buffers. */
  void readAhead(long now) {
    while (fetched.size() < layout.buffers() && !wanted.isEmpty()) {
      Wanted next = wanted.getFirst();
      fetched.add(read(next, now));
      if (next.tuples().isEmpty()) {
        wanted.removeFirst();
      }
    }
  }

  /** When the next tuple of {@code visit} is in a buffer, or never if it has no more here. */
  long readyAt(Visit visit) {
    Fetched head = fetched.peek();
    return head != null && head.visit() == visit ? head.cycle() : Kernel.NEVER;
  }

  /** The path to the cycle from which the next tuple is in its buffer. */
  Cause ready() {
    return fetched.getFirst().cause();
  }

  Tuple peek() {
    return fetched.getFirst().tuple();
  }

  /** Frees the buffer of the next tuple. */
  void take(long now) {
    fetched.removeFirst();
    readAhead(now);
  }

  /** Reads out all of {@code tuples}. Gives the cycles after which that can be repeated. */
  long revolution(List<Tuple> tuples, long now) {
    Wanted all = new Wanted(new Visit(0, Visit.AfterReading.KEEP, () -> {}), tuples, now);
    long end = now;
    while (!tuples.isEmpty()) {
      end = Math.max(end, read(all, now).cycle());
    }
    return medium.period(now, end);
  }

  private Fetched read(Wanted from, long now) {
    Tuple tuple = removeNearest(from, now);
    long end = medium.read(tuple.position, tuple.bytes().length, from.knownSince(), now);
    lastRead = causes.read(lastRead, end);
    return new Fetched(from.visit(), tuple, end, lastRead);
  }

  private Tuple removeNearest(Wanted from, long now) {
    List<Tuple> tuples = from.tuples();
    int nearest = 0;
    long least = Long.MAX_VALUE;
    for (int i = 0; i < tuples.size() && least > 0; i++) {
      long distance = medium.distance(tuples.get(i).position, from.knownSince(), now);
      if (distance < least) {
        least = distance;
        nearest = i;
      }
    }
    Collections.swap(tuples, nearest, tuples.size() - 1);
    return tuples.remove(tuples.size() - 1);
  }

  private void count(Tuple tuple, int sign) {
    int pages = sign * layout.pagesFor(tuple.bytes().length);
    stock.add(tuple, pages);
    usedPages += pages;
    resultPages += tuple.onlyCopy ? pages : 0;
  }
}
