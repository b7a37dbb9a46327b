package dbmsim.devices.parts.bank;

import dbmsim.core.kernel.Cause;
import dbmsim.core.kernel.Kernel;
import java.util.ArrayDeque;
import java.util.List;

/**
 * A bank's control of one group of chips: it counts the pages in use, and has the {@link Medium}
 * fetch the next wanted tuple whenever a buffer comes free.
 */
final class ChipGroup {

  /** A tuple that has a buffer, and the cycle from which all of it is there. */
  private record Fetched(Visit visit, Tuple tuple, long cycle, Cause cause) {}

  final int module;
  final Medium medium;

  /** Its number in the bank. */
  final int number;

  private final BankMemory.Layout layout;
  private final Stock stock;
  private final Dealer dealer;
  private final WantList wanted = new WantList();
  private final ArrayDeque<Fetched> fetched = new ArrayDeque<>();
  private final ChipCauses causes;
  private Cause lastRead = Cause.NONE;
  private Cause lastWrite = Cause.NONE;
  private int usedPages;
  private int resultPages;

  ChipGroup(
      int module,
      int number,
      BankMemory.Layout layout,
      Medium medium,
      Stock stock,
      Dealer dealer,
      ChipCauses causes) {
    this.causes = causes;
    this.stock = stock;
    this.module = module;
    this.number = number;
    this.layout = layout;
    this.medium = medium;
    this.dealer = dealer;
    dealer.note(this);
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
    Medium.Written written = medium.write(tuple.length(), arrival);
    dealer.note(this);
    tuple.group = this;
    tuple.position = written.address();
    tuple.onlyCopy = room == Room.RESULT;
    count(tuple, 1);
    lastWrite = causes.write(lastWrite, written.doneAt());
    return written.doneAt();
  }

  void erase(Tuple tuple) {
    medium.erase(tuple.position);
    dealer.note(this);
    count(tuple, -1);
  }

  /**
   * Notes that a visit, no earlier than those noted before, wants a tuple.
   *
   * @return whether it is the visit's first here
   */
  boolean want(Visit visit, Tuple tuple) {
    return wanted.add(visit, tuple);
  }

  /** Starts on as many tuples as there are free buffers. */
  void readAhead(long now) {
    while (fetched.size() < layout.buffers() && !wanted.isEmpty()) {
      fetched.add(read(now));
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
    Visit visit = new Visit(0, Visit.AfterReading.KEEP, now, () -> {});
    tuples.forEach(tuple -> wanted.add(visit, tuple));
    long end = now;
    while (!wanted.isEmpty()) {
      end = Math.max(end, read(now).cycle());
    }
    return medium.period(now, end);
  }

  private Fetched read(long now) {
    Visit visit = wanted.visit();
    Tuple tuple = wanted.removeNearest(medium, now);
    long end = medium.read(tuple.position, tuple.length(), visit.announced, now);
    dealer.note(this);
    lastRead = causes.read(lastRead, end);
    return new Fetched(visit, tuple, end, lastRead);
  }

  private void count(Tuple tuple, int sign) {
    int pages = sign * layout.pagesFor(tuple.length());
    stock.add(tuple, pages);
    usedPages += pages;
    resultPages += tuple.onlyCopy ? pages : 0;
  }
}
