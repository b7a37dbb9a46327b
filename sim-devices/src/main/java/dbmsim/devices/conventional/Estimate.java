package dbmsim.devices.conventional;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableMap;
import dbmsim.core.plan.Side;
import dbmsim.devices.conventional.methods.FoldOperation;
import dbmsim.devices.conventional.methods.OperandFile;
import dbmsim.devices.conventional.methods.OperandFiles;
import dbmsim.devices.conventional.methods.Operation;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;

/**
 * The time that {@link Formulas} predict for one operator by each method, before it starts. The
 * result is left out: its size is unknown and the same for every method.
 *
 * @param seconds the time of each method
 * @param best the method that {@link Algorithm#AUTO} takes
 * @param reason why, as a clause
 */
record Estimate(ImmutableMap<Algorithm, Double> seconds, Algorithm best, String reason) {
  private static final Formulas.Table NOTHING = new Formulas.Table(0, 1);

  static Estimate of(Formulas formulas, Operation operation, OperandFiles operands) {
    OperandFile smaller = operands.get(operands.smaller());
    OperandFile larger = operands.get(OperandFiles.other(operands.smaller()));
    boolean alone = smaller.records() == 0;
    // With B empty, a join's formula becomes the paper's for projection.
    Formulas.Table a = table(alone ? larger : smaller);
    Formulas.Table b = alone ? NOTHING : table(larger);
    Map<Algorithm, Double> seconds = new EnumMap<>(Algorithm.class);
    for (Algorithm method : EnumSet.complementOf(EnumSet.of(Algorithm.AUTO))) {
      seconds.put(method, formulas.join(method, a, b, NOTHING));
    }
    boolean filters = !alone && (operation.needs(Side.SOURCE) || operation.needs(Side.TARGET));
    if (!filters) {
      seconds.put(Algorithm.SORT_MERGE, formulas.sortMerge(a, b));
    }
    // Nested loop reads B as it is stored each time. The others remove its columns only once.
    double rereads = Math.max(0, Math.ceil(operation.loads(operands)) - 1);
    double removed = b.records() * (larger.file().width() - larger.width());
    seconds.merge(Algorithm.NESTED_LOOP, rereads * formulas.transfer(removed), Double::sum);
    ImmutableMap<Algorithm, Double> all = ImmutableMap.copyOf(seconds);
    if (operation.loads(operands) <= 1) {
      return new Estimate(all, Algorithm.NESTED_LOOP, "one pass is enough");
    }
    if (operation instanceof FoldOperation) {
      seconds.remove(Algorithm.NESTED_LOOP); // The paper's formula is for joins only.
    }
    if (!filters) {
      seconds.remove(Algorithm.PARTITION_HASH_FILTER);
    }
    String times =
        seconds.entrySet().stream()
            .map(
                time ->
                    String.format(Locale.ROOT, "%s %,.1f s", time.getKey().text(), time.getValue()))
            .collect(joining(", "));
    Algorithm best = Collections.min(seconds.entrySet(), Map.Entry.comparingByValue()).getKey();
    return new Estimate(all, best, "the formulas give " + times);
  }

  /** The seconds that it takes to put an operand in order, for which there is only one method. */
  static double ofSort(Formulas formulas, OperandFile input) {
    return formulas.sortMerge(table(input), NOTHING);
  }

  private static Formulas.Table table(OperandFile input) {
    return new Formulas.Table(input.records(), input.width());
  }
}
