package dbmsim.cli;

import dbmsim.configs.input.csv.CsvOptions;
import dbmsim.configs.input.workload.Workload;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.input.yaml.Origin;
import dbmsim.configs.input.yaml.Setting;
import dbmsim.core.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that ask a question in SQL, and say how files on the command line are read. */
final class SqlFlags {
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

  boolean isGiven() {
    return query != null || !tables.isEmpty();
  }

  /** What makes the workload from its settings, if there are tables. */
  Optional<Function<List<Setting>, Workload>> workload() {
    CsvOptions options = csv.options();
    if (!tables.isEmpty()) {
      Node sql =
          text()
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

  /** The settings of {@code --set}, and the query if it is over a workload's own relations. */
  List<Setting> after(List<String> settings) {
    List<Setting> all = new ArrayList<>(Setting.parseAll(settings));
    if (tables.isEmpty()) {
      text().ifPresent(sql -> all.add(new Setting("sql", sql)));
    }
    return all;
  }

  private Optional<Node> text() {
    return Optional.ofNullable(query).map(text -> new Node.Scalar(text, true, Origin.of("--sql")));
  }
}
