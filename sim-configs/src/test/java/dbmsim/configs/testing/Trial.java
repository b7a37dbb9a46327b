package dbmsim.configs.testing;

import static com.google.common.truth.Truth.assertWithMessage;

import com.google.common.collect.ImmutableMultiset;
import com.google.common.truth.Ordered;
import dbmsim.configs.input.machine.MachineSpec;
import dbmsim.configs.input.yaml.Setting;
import dbmsim.configs.run.Execution;
import dbmsim.core.kernel.Kernel;
import dbmsim.core.model.Counter;
import dbmsim.core.model.Part;
import dbmsim.core.oracle.Evaluator;
import dbmsim.core.query.Query;
import dbmsim.core.relation.Relation;
import java.util.List;
import java.util.stream.IntStream;

/** A query run in memory on a bundled machine, for tests that look at the rows and the counters. */
public final class Trial {
  private final Query query;
  private final String label;
  private final Execution execution;

  private Trial(String machine, Query query, List<String> settings) {
    this.query = query;
    label = machine + " " + settings;
    execution =
        new Execution(
            MachineSpec.load(machine, Setting.parseAll(settings)).design(), query, 1L << 50);
    execution.advanceTo(Kernel.NEVER);
  }

  public static Trial run(String machine, Query query, List<String> settings) {
    return new Trial(machine, query, settings);
  }

  public static Trial run(String machine, Query query, String... settings) {
    return run(machine, query, List.of(settings));
  }

  /** Insists on SQLite's rows, and on states that sum to the run. */
  public Trial check(Object context) {
    assertWithMessage("%s on %s", context, label)
        .that(ImmutableMultiset.copyOf(rows()))
        .isEqualTo(ImmutableMultiset.copyOf(Sqlite.rows(query)));
    return checkStates(context);
  }

  /** Like {@link #check}, with the reference evaluator's rows, and their order if it matters. */
  public Trial checkByEvaluator(Object context) {
    Relation result = execution.machine().result();
    Ordered same =
        assertWithMessage("%s on %s", context, label)
            .that(IntStream.range(0, result.size()).mapToObj(result::row).toList())
            .containsExactlyElementsIn(Evaluator.rows(query));
    if (query.isOrdered()) {
      same.inOrder();
    }
    return checkStates(context);
  }

  private Trial checkStates(Object context) {
    for (Part part : execution.simulation().parts()) {
      long total = part.states().stream().mapToLong(state -> part.cyclesIn(state, cycles())).sum();
      assertWithMessage("time of %s, %s on %s", part.name(), context, label)
          .that(total)
          .isEqualTo(cycles());
    }
    return this;
  }

  public List<List<String>> rows() {
    return Sqlite.rows(execution.machine().result());
  }

  public long cycles() {
    return execution.cycle();
  }

  public List<String> notes() {
    return execution.machine().notes();
  }

  /** The sum of the statistics whose names end in {@code suffix}. */
  public long count(String suffix) {
    return execution.simulation().counters().stream()
        .filter(counter -> counter.name().endsWith(suffix))
        .mapToLong(Counter::value)
        .sum();
  }

  /** The cycles that the parts whose names end in {@code suffix} spent in a state. */
  public long cyclesIn(String suffix, String state) {
    return execution.simulation().parts().stream()
        .filter(part -> part.name().endsWith(suffix))
        .mapToLong(
            part ->
                part.states().stream()
                    .filter(each -> each.name().equals(state))
                    .mapToLong(each -> part.cyclesIn(each, cycles()))
                    .sum())
        .sum();
  }
}
