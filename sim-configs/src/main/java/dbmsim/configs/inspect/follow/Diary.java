package dbmsim.configs.inspect.follow;

import dbmsim.core.model.Trail;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What is known of one tuple, or of several that the machine cannot tell apart. */
final class Diary implements Trail {
  private static final int MOST_ROWS_NAMED = 3;

  /** Empty if the tuple is only counted, and not listed. */
  final String name;

  /** Whether the plan has a selection drop it on the way to its operator. */
  final boolean unselected;

  int copies;
  long results;
  boolean dropped;

  private final Operand operand;
  private final Log log;
  private final List<String> rows = new ArrayList<>();
  private String cells = "";
  private int steps;
  private long lastCycle;
  private String lastPart = "";

  Diary(String name, boolean unselected, Operand operand, Log log) {
    this.name = name;
    this.unselected = unselected;
    this.operand = operand;
    this.log = log;
  }

  boolean isListed() {
    return !name.isEmpty();
  }

  /** Whether any part has told of it. */
  boolean wasSeen() {
    return !lastPart.isEmpty();
  }

  /** Names one more copy, such as "row 7 of people". The first one's cells stand for all. */
  void describe(String row, String itsCells) {
    cells = rows.isEmpty() ? itsCells : cells;
    if (rows.size() < MOST_ROWS_NAMED && !rows.contains(row)) {
      rows.add(row);
    }
  }

  Journey.Tuple summary() {
    String which = String.join(", ", rows);
    if (copies > 1) {
      which = String.format(Locale.ROOT, "%,d alike, such as %s", copies, which);
    }
    return new Journey.Tuple(
        name, which + (wasSeen() ? ": " : ", which no part handled: ") + cells);
  }

  @Override
  public void tell(String part, String deed) {
    if (steps < Journey.MOST_STEPS || log.has(new Log.Deed(name, part, deed))) {
      write(log.now(), part, deed);
    } else {
      lastCycle = log.now();
      lastPart = part;
      log.cut();
    }
  }

  @Override
  public void drop(String part, String reason) {
    dropped = true;
    write(log.now(), part, "drops it: " + reason);
  }

  @Override
  public void merge(String part, Trail target) {
    Diary partner = (Diary) target;
    results++;
    partner.results++;
    operand.meeting().countResult();
    write(log.now(), part, "merges it with " + (partner.isListed() ? partner.name : "another"));
    if (!isListed()) {
      partner.write(log.now(), part, "merges another with it");
    }
  }

  @Override
  public void give(String part, byte[] result, int record) {
    Diary giver = operand.meeting().sourceGivenAs(result, record).orElse(this);
    if (operand.meeting().isRuledOut(result, record)) {
      giver.drop(part, "it is flagged as having a partner");
    } else {
      giver.results++;
      operand.meeting().countResult();
      giver.write(log.now(), part, "gives a result for it");
    }
  }

  /** Adds a step at the place and in the cycle of the last one. */
  void conclude(String text) {
    write(lastCycle, lastPart, text);
  }

  private void write(long cycle, String part, String text) {
    lastCycle = cycle;
    lastPart = part;
    if (isListed()) {
      Log.Deed deed = new Log.Deed(name, part, text);
      steps += log.has(deed) ? 0 : 1;
      log.add(cycle, deed);
    }
  }
}
