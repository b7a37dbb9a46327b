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

/** The flags that make a workload of two CSV files. */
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

  @Mixin final CsvFlags csv = new CsvFlags();

  /** What makes the workload from its settings, if any of these flags is given. */
  Optional<Function<List<Setting>, Workload>> workload() {
    CsvOptions options = csv.options();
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
    if (missing.size() < 3) {
      throw new BadInputException(
          String.join(" and ", missing)
              + (missing.size() == 1 ? " is" : " are")
              + " missing. A join of files needs --source, --target and --on.");
    }
    if (!options.equals(CsvOptions.AUTO)) {
      throw new BadInputException(
          "the CSV flags, such as --separator and --no-header, go with --source and --target."
              + " For a workload's file use --set, as in relations.NAME.separator=tab.");
    }
    return Optional.empty();
  }
}
