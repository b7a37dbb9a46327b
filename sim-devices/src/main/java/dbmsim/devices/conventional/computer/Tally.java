package dbmsim.devices.conventional.computer;

import dbmsim.core.model.Counter;
import dbmsim.core.model.Scope;
import dbmsim.core.signal.Signal;

/** What the methods count and show of their work. */
public record Tally(
    Counter passes,
    Counter spilled,
    Counter runs,
    Counter merges,
    Counter mergeStages,
    Counter rewinds,
    Counter partitions,
    Counter splitStages,
    Counter overflows,
    Counter oneKey,
    Counter filtered,
    Counter resultBytes,
    Signal operator,
    Signal stage) {

  static Tally declare(Scope scope) {
    return new Tally(
        scope.counter("passes", "passes", "Times that the workspace was filled with hash lists."),
        scope.counter(
            "records_spilled",
            "records",
            "Records put off to a later pass because their group found no room."),
        scope.counter("runs", "runs", "Runs made by the initial sort."),
        scope.counter("merges", "merges", "Merges of several runs into one."),
        scope.counter("merge_stages", "stages", "The most merges that a record went through."),
        scope.counter(
            "rewinds",
            "rewinds",
            "Times that a merge join went back because one key exceeded the workspace."),
        scope.counter("partitions", "partitions", "Partitions made, at all stages."),
        scope.counter("split_stages", "stages", "The most splits that a record went through."),
        scope.counter(
            "partitions_overflowed",
            "partitions",
            "Partitions that were planned to fit the workspace and did not."),
        scope.counter(
            "partitions_of_one_key",
            "partitions",
            "Partitions that seemed too large but had only one key, and so were not split."),
        scope.counter("records_filtered", "records", "Records that a bit filter removed."),
        scope.counter("result_bytes", "bytes", "The bytes of the result that lie in memory."),
        scope.number(
            "operator", 0xFFFF, "The operator at work, counted from 1 in the order of execution."),
        scope.number(
            "stage",
            0xFF,
            "The stage of the split or merge under way, counted from 1; otherwise 0."));
  }
}
