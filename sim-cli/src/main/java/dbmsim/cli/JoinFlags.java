package dbmsim.cli;

import dbmsim.configs.input.csv.CsvOptions;
import dbmsim.configs.input.workload.Workload;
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

/** The flags that make a workload of CSV files: the join of two, or a query in SQL. */
final class JoinFlags {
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

  @Mixin final SqlFlags sql = new SqlFlags();

  /** What makes the workload from its settings, if any of these flags is given. */
  Optional<Function<List<Setting>, Workload>> workload() {
    if (source == null && target == null && on.isEmpty()) {
      return sql.workload();
    } else if (sql.isGiven()) {
      throw new BadInputException(
          "give either --sql and --table, or --source, --target and --on, not both.");
    }
    CsvOptions options = sql.csv.options();
    Path left = source;
    Path right = target;
    if (left != null && right != null && !on.isEmpty()) {
      return Optional.of(own -> Workload.ofFiles(left, right, String.join(",", on), options, own));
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
