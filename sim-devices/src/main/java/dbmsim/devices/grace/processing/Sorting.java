package dbmsim.devices.grace.processing;

import dbmsim.core.model.Counter;
import dbmsim.core.model.Figure;
import dbmsim.core.model.Scope;
import dbmsim.core.signal.Detail;
import dbmsim.core.signal.Notation;
import dbmsim.devices.parts.bank.Tuple;
import dbmsim.devices.parts.sorter.PipelineSorter;
import java.util.Comparator;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The sorter of a {@link SortingProcessor}, with the signals that show its stages. */
final class Sorting implements Grouper {
  private static final int KEY_BITS = 128;
  private static final Step NOTHING = Step.nothing(0);

  private final int stages;
  private final PipelineSorter<Tuple> sorter;
  private final Counter tuplesSorted;
  private final Detail firstRuns;
  private final Detail secondRuns;
  private final Detail keySignal;
  private byte[] key = {};

  Sorting(Scope processor, int stages) {
    this.stages = stages;
    sorter = new PipelineSorter<>(stages);
    tuplesSorted =
        processor.counter("tuples_sorted", "tuples", "Tuples that went through the sorter.");
    Scope scope = processor.child("sorter");
    firstRuns = runs(scope, "first", sorter::inFirstRun);
    secondRuns = runs(scope, "second", sorter::inSecondRun);
    keySignal =
        scope.detail(
            "key",
            KEY_BITS,
            Notation.TEXT,
            "The first 16 characters of the key that left last.",
            Detail.text(() -> key));
    scope.figure(Figure.Kind.SORTER, stages);
  }

  @Override
  public void begin(int tuples, Comparator<Tuple> order) {
    sorter.begin(tuples, order, Tuple::keyRank);
    tuplesSorted.add(tuples);
  }

  @Override
  public Step step(@Nullable Tuple in) {
    firstRuns.touch();
    secondRuns.touch();
    Tuple out = sorter.step(in);
    if (out == null) {
      return NOTHING;
    }
    keySignal.touch();
    key = out.key();
    return Step.inOrder(out, 0);
  }

  private Detail runs(Scope scope, String which, IntUnaryOperator records) {
    return scope.detail(
        which,
        stages * Integer.SIZE,
        Notation.LIST,
        "The records that each stage holds of the " + which + " of the two runs that it merges.",
        Detail.list(stage -> stage < stages ? records.applyAsInt(stage) : 0));
  }
}
