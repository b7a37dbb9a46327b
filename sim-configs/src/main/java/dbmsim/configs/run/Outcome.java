package dbmsim.configs.run;

import com.google.common.collect.ImmutableList;
import dbmsim.core.relation.Relation;
import java.nio.file.Path;

/**
 * What a finished run gave.
 *
 * @param notes the machine's own remarks on the run
 * @param files the files written; none for a run in memory
 */
public record Outcome(
    Relation result,
    RunStatistics statistics,
    ImmutableList<String> notes,
    ImmutableList<Path> files) {}
