package dbmsim.devices.parts.bank;

import dbmsim.core.model.Figure;
import dbmsim.core.model.Scope;
import dbmsim.core.signal.Detail;
import dbmsim.core.signal.Notation;
import java.util.Collection;
import java.util.function.ToIntFunction;

/** What a bank holds and what it has yet to send, with the signals that show them. */
final class Stock {
  /** There may be thousands of tags, so those that are equal modulo this are shown together. */
  private static final int TAGS = 16;

  private static final int VISITS = 32;

  private final int[] pages = new int[TAGS + 1];
  private final Collection<Visit> visits;
  private final Detail pagesSignal;
  private final Detail plannedSignal;
  private final Detail unsentSignal;
  private long pagesUsed;

  /** Watches {@code visits}, which is the bank's own plan. */
  Stock(Scope bank, BankMemory.Layout layout, Collection<Visit> visits) {
    this.visits = visits;
    pagesSignal =
        bank.detail(
            "pages",
            pages.length * Integer.SIZE,
            Notation.LIST,
            "The pages in use or promised to a tuple on its way, by the tuple's tag modulo 16,"
                + " and then those of tuples without a key.",
            Detail.list(tag -> tag < pages.length ? pages[tag] : 0));
    plannedSignal =
        ofVisits(bank, "planned", "The next 32 buckets that it serves.", visit -> visit.bucket);
    unsentSignal =
        ofVisits(
            bank,
            "unsent",
            "The tuples that it has yet to send of each of them.",
            visit -> visit.unsent);
    bank.figure(Figure.Kind.BANK, (long) layout.groups() * layout.pages());
  }

  void add(Tuple tuple, int count) {
    pagesSignal.touch();
    pages[tuple.hasKey() ? tuple.bucket() & (TAGS - 1) : TAGS] += count;
    pagesUsed += count;
  }

  long pagesUsed() {
    return pagesUsed;
  }

  /** Must come before a visit is added, is removed or gets a tuple. */
  void planChanges() {
    plannedSignal.touch();
    unsentSignal.touch();
  }

  private Detail ofVisits(Scope bank, String name, String description, ToIntFunction<Visit> field) {
    return bank.detail(
        name,
        VISITS * Integer.SIZE,
        Notation.LIST,
        description,
        words -> {
          int[] next = visits.stream().limit(VISITS).mapToInt(field).toArray();
          Detail.list(n -> n < next.length ? next[n] : 0).accept(words);
        });
  }
}
