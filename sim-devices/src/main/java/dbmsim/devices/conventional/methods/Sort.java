package dbmsim.devices.conventional.methods;

import dbmsim.core.relation.RecordSink;
import dbmsim.devices.conventional.computer.Computer;
import dbmsim.devices.conventional.computer.PageWriter;
import dbmsim.devices.conventional.computer.Procedure;
import dbmsim.devices.conventional.computer.Processor;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The external sort of sort-merge (Bratbergsengen, 1984, section 3).
 *
 * <p>The operand is read a workspace at a time, and each such load is sorted and written to the
 * disk as a <i>run</i>. Then the oldest runs are merged into a longer one, with a page of the
 * workspace for each, until one run is left. The first merge takes just so many runs that every
 * later one can use all the pages, which gives the balanced tree of the paper's formula (1).
 */
final class Sort {
  private record Run(OperandFile records, int stages) {}

  private final Computer computer;
  private final Processor processor;
  private final OperandFile input;
  private final int width;
  private final int capacity;
  private final Supplier<KeyText> newKey;
  private final Optional<RecordSink> result;
  private final long longestRun;
  private final KeyText key;
  private final List<KeyText> keys = new ArrayList<>();
  private final Deque<Run> runs = new ArrayDeque<>();
  private byte[] area = new byte[0];

  Sort(Computer computer, OperandFile input) {
    this(
        computer,
        input,
        () -> new KeyText(input.key(), computer),
        Optional.empty(),
        Long.MAX_VALUE);
  }

  /**
   * A sort by any key.
   *
   * @param result takes the records of the last pass, in place of a file
   * @param longestRun how many of the least records are wanted
   */
  Sort(
      Computer computer,
      OperandFile input,
      Supplier<KeyText> newKey,
      Optional<RecordSink> result,
      long longestRun) {
    this.newKey = newKey;
    this.result = result;
    this.longestRun = longestRun;
    this.computer = computer;
    this.input = input;
    processor = computer.processor();
    width = input.width();
    capacity = (int) Math.min(input.records(), computer.capacity(width));
    key = newKey.get();
  }

  /** The sorted operand, once its runs have been made and merged. */
  OperandFile sorted() {
    return runs.isEmpty() ? input.in(computer.disk().newFile(width)) : runs.element().records();
  }

  /** Whether the operand can make more than one run. */
  boolean mayMerge() {
    return input.records() > capacity;
  }

  /** The initial sort, of the records that pass {@code tested}. Their keys go into {@code set}. */
  Procedure makeRuns(Optional<KeyFilter> tested, Optional<KeyFilter> set) {
    RecordSink sink =
        (bytes, record) -> {
          if (admits(key.load(bytes, record), tested, set)) {
            hold(bytes, record);
          }
        };
    Scan loading = new Scan(computer, input, sink, () -> keys.size() == capacity);
    return () -> {
      if (loading.atEnd()) {
        input.file().discard();
        return false;
      }
      area = computer.workspace().take((long) capacity * width);
      processor.call(
          loading, Procedure.once(() -> writeRun(loading.atEnd())), Procedure.once(this::endRun));
      return true;
    };
  }

  /** Merges the runs into one. A record must pass {@code tested} to leave its first merge. */
  Procedure mergeRuns(Optional<KeyFilter> tested) {
    return () -> {
      if (runs.size() <= (result.isPresent() ? 0 : 1)) {
        computer.tally().stage().set(0);
        return false;
      }
      merge(runs.size() == 1 ? 1 : (runs.size() - 2) % (computer.ways() - 1) + 2, tested);
      return true;
    };
  }

  private boolean admits(KeyText text, Optional<KeyFilter> tested, Optional<KeyFilter> set) {
    if (tested.isEmpty() && set.isEmpty()) {
      return true;
    }
    long hash = tested.or(() -> set).orElseThrow().firstHash(text);
    if (tested.isPresent() && !tested.get().passes(text, hash)) {
      computer.tally().filtered().increment();
      text.tellFiltered();
      return false;
    }
    set.ifPresent(filter -> filter.add(text, hash));
    return true;
  }

  private void hold(byte[] bytes, int record) {
    processor.moved(width);
    System.arraycopy(bytes, record, area, keys.size() * width, width);
    keys.add(key.copy());
  }

  private void writeRun(boolean lastLoad) {
    if (keys.isEmpty()) {
      return;
    }
    computer.tally().runs().increment();
    Tournament tournament = new Tournament(processor, keys);
    write(
        tournament,
        0,
        lastLoad && runs.isEmpty(),
        (winner, out) -> {
          keys.get(winner).tell("sorts it into run ", computer.tally().runs().value());
          out.accept(area, winner * width);
          return false;
        });
  }

  private void endRun() {
    keys.clear();
    computer.workspace().release(area);
  }

  private void merge(int ways, Optional<KeyFilter> tested) {
    List<Optional<KeyFilter>> filters = new ArrayList<>();
    List<Cursor> cursors = new ArrayList<>();
    int stage = 0;
    for (int i = 0; i < ways; i++) {
      Run run = runs.remove();
      stage = Math.max(stage, run.stages() + 1);
      cursors.add(new Cursor(computer, run.records(), ways, newKey.get()));
      filters.add(tested.filter(any -> run.stages() == 0));
    }
    computer.tally().merges().increment();
    computer.tally().mergeStages().raiseTo(stage);
    computer.tally().stage().set(stage);
    Tournament tournament = new Tournament(processor, cursors.stream().map(Cursor::key).toList());
    write(
        tournament,
        stage,
        runs.isEmpty(),
        (winner, out) -> {
          Cursor cursor = cursors.get(winner);
          if (admits(cursor.key(), filters.get(winner), Optional.empty())) {
            cursor
                .key()
                .tell("moves it to a longer run, in merge ", computer.tally().merges().value());
            out.accept(cursor.record(), 0);
          }
          cursor.advance();
          return !cursor.atEnd();
        });
    processor.call(Procedure.once(() -> cursors.forEach(Cursor::close)));
  }

  /** Writes a tournament's winners, one a step, as a new run. */
  private void write(Tournament tournament, int stages, boolean lastPass, Players players) {
    PageWriter out = new PageWriter(computer, width);
    RecordSink sink = result.filter(any -> lastPass).orElse(out);
    processor.call(
        () -> {
          tournament.replay(players.give(tournament.winner(), sink));
          return tournament.winner() != Tournament.NONE && tournament.played() < longestRun;
        },
        Procedure.once(
            () -> {
              // A filter may have left nothing.
              if (out.close().records() > 0) {
                runs.add(new Run(input.in(out.file()), stages));
              }
            }));
  }

  private interface Players {
    /** Gives the winner's record to {@code out}, and says whether that player has another. */
    boolean give(int winner, RecordSink out);
  }
}
