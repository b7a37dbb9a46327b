package dbmsim.devices.himod.costed;

import dbmsim.core.model.Counter;
import dbmsim.core.model.Scope;
import dbmsim.core.model.State;

/** The states and statistics of a processor that runs operators. */
public record Accounts(
    State selecting,
    State screening,
    State merging,
    Counter pairsScreened,
    Counter falseMatches,
    Counter tuplesMerged) {
  public static Accounts declare(Scope scope, CostedProcessor processor) {
    return new Accounts(
        processor.busy("selecting", "tests tuples against a condition"),
        processor.busy("screening", "compares keys"),
        processor.busy("merging", "builds result tuples"),
        scope.counter("pairs_screened", "pairs", "Pairs whose keys were compared."),
        scope.counter("false_matches", "pairs", "Pairs that screening found to differ."),
        scope.counter("tuples_merged", "tuples", "Result tuples of joins built."));
  }
}
