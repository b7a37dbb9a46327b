package dbmsim.configs.run;

import com.google.common.collect.ImmutableList;
import dbmsim.core.relation.Relation;
import dbmsim.core.trace.Window;
import java.nio.file.Path;

/**
 * What a finished run gave.
 *
 * @param notes the machine's own remarks on the run
 * @param traced the cycles that {@code trace.vcd} covers
 * @param files the files written; none for a run in memory
 */
public record Outcome(
    Relation result,
    RunStatistics statistics,
    ImmutableList<String> notes,
    Window traced,
    ImmutableList<Path> files) {}
