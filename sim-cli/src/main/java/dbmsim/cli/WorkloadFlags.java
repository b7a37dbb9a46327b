package dbmsim.cli;

import dbmsim.configs.input.csv.CsvOptions;
import dbmsim.configs.input.workload.Workload;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.input.yaml.Origin;
import dbmsim.configs.input.yaml.Setting;
import dbmsim.core.BadInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that stand in for a workload: a join of two CSV files, or a query in SQL. */
final class WorkloadFlags {
  @Option(
      names = "--source",
      paramLabel = "FILE",
      description = "A CSV file to join, in place of a workload. Its columns come first.")
  @Nullable Path source;

  @Option(names = "--target", paramLabel = "FILE", description = "The CSV file to join it with.")
  @Nullable Path target;

  @Option(
      names = "--on",
      paramLabel = "COLUMNS",
      description = "The key: COLUMN, or SOURCE=TARGET, or several with commas.")
  List<String> on = new ArrayList<>();

  @Option(
      names = "--sql",
      paramLabel = "QUERY",
      description = "A SELECT over the --table files, or else over the workload's relations.")
  @Nullable String query;

  @Option(
      names = "--table",
      paramLabel = "NAME=FILE",
      description = "A CSV file, and its name in --sql. Repeatable.")
  List<String> tables = new ArrayList<>();

  @Mixin final CsvFlags csv = new CsvFlags();

  /** What makes the workload from its settings, if these flags name its files. */
  Optional<Function<List<Setting>, Workload>> ofFiles() {
    CsvOptions options = csv.options();
    if (isJoin()) {
      return Optional.of(join(options));
    } else if (!tables.isEmpty()) {
      Node sql =
          sql()
              .orElseThrow(
                  () -> new BadInputException("--sql is missing. It says what to ask of --table."));
      return Optional.of(own -> Workload.ofSql(sql, tables, options, own));
    } else if (!options.equals(CsvOptions.AUTO)) {
      throw new BadInputException(
          "the CSV flags, such as --separator and --no-header, go with --source and --target, or"
              + " with --table. For a workload's file use --set, as in"
              + " relations.NAME.separator=tab.");
    }
    return Optional.empty();
  }

  /** The flags that name the files, for a message. */
  String fileFlags() {
    return isJoin() ? "--source, --target and --on" : "--table";
  }

  /** Whether {@code --sql} asks of the relations of a workload that is named elsewhere. */
  boolean replacesQuery() {
    return query != null && tables.isEmpty();
  }

  /**
   * The settings of {@code --set}, and then the query if it {@link #replacesQuery replaces} one.
   */
  List<Setting> settings(List<String> assignments) {
    List<Setting> all = new ArrayList<>(Setting.parseAll(assignments));
    if (replacesQuery()) {
      all.add(new Setting("sql", sql().orElseThrow()));
    }
    return all;
  }

  private boolean isJoin() {
    return source != null || target != null || !on.isEmpty();
  }

  private Optional<Node> sql() {
    return Optional.ofNullable(query).map(text -> new Node.Scalar(text, true, Origin.of("--sql")));
  }

  private Function<List<Setting>, Workload> join(CsvOptions options) {
    if (query != null || !tables.isEmpty()) {
      throw new BadInputException(
          "give either --sql and --table, or --source, --target and --on, not both.");
    }
    Path left = source;
    Path right = target;
    if (left != null && right != null && !on.isEmpty()) {
      return own -> Workload.ofFiles(left, right, String.join(",", on), options, own);
    }
    List<String> missing = new ArrayList<>();
    if (left == null) {
      missing.add("--source");
    }
    if (right == null) {
      missing.add("--target");
    }
    if (on.isEmpty()) {
      missing.add("--on");
    }
    throw new BadInputException(
        String.join(" and ", missing)
            + (missing.size() == 1 ? " is" : " are")
            + " missing. A join of files needs --source, --target and --on.");
  }
}
