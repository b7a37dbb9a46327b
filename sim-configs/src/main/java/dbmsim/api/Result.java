package dbmsim.api;

import dbmsim.configs.run.Outcome;
import dbmsim.core.relation.Relation;
import java.util.AbstractList;
import java.util.List;
import java.util.Objects;

/** What a run gave: the query's result and the statistics. Its lists cannot be changed. */
public final class Result {
  private final Relation relation;
  private final Statistics statistics;
  private final List<String> warnings;

  Result(Outcome outcome, List<String> warnings) {
    relation = outcome.result();
    statistics = new Statistics(outcome.statistics());
    this.warnings = List.copyOf(warnings);
  }

  /** The length of the run in cycles of the machine's clock. */
  public long cycles() {
    return statistics.cycles();
  }

  /** Whether the rows are those of the reference evaluator. */
  public boolean verified() {
    return statistics.verified();
  }

  public List<String> columns() {
    return List.copyOf(relation.schema().names());
  }

  /** The rows in the order produced, as text. NULL is the empty string. */
  public List<List<String>> rows() {
    return new AbstractList<>() {
      @Override
      public List<String> get(int row) {
        return List.copyOf(relation.row(Objects.checkIndex(row, size())));
      }

      @Override
      public int size() {
        return relation.size();
      }
    };
  }

  public Statistics statistics() {
    return statistics;
  }

  /** What the command would have said on standard error, such as that it guessed an encoding. */
  public List<String> warnings() {
    return warnings;
  }
}
