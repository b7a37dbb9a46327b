package dbmsim.cli;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import dbmsim.configs.input.csv.CsvFile;
import dbmsim.configs.input.csv.CsvOptions;
import dbmsim.configs.input.workload.Heading;
import dbmsim.configs.papers.survey.KeySet;
import dbmsim.configs.papers.survey.Ranking;
import dbmsim.configs.report.page.Json;
import dbmsim.configs.report.page.PageFolder;
import dbmsim.core.BadInputException;
import dbmsim.core.relation.Relation;
import dbmsim.core.relation.Schema;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code dbmsim hashes}: ranks the hash coders. */
@Command(
    name = "hashes",
    description = "Rank the hash coders by how evenly they spread keys over 256 buckets.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {"  dbmsim hashes", "  dbmsim hashes --keys parts.csv --column id --out hashes"})
final class HashesCommand extends PluginCommand implements Runnable {

  @Option(
      names = "--keys",
      paramLabel = "FILE",
      description = "A CSV file of keys. Default: generated sets like the survey's.")
  @Nullable Path file;

  @Option(names = "--column", paramLabel = "NAME", description = "Its column, if it has several.")
  @Nullable String column;

  @Mixin final CsvFlags csv = new CsvFlags();

  @Option(names = "--seed", paramLabel = "N", description = "For the generated sets. Default: 1.")
  @Nullable Integer seed;

  @Option(names = "--json", description = "Print a list with an object for each coder and set.")
  boolean json;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Also write DIR/report.html, with histograms.")
  @Nullable Path folder;

  @Override
  public void run() {
    Optional<PageFolder> page = Optional.ofNullable(folder).map(PageFolder::new);
    Ranking ranking = Ranking.of(sets(this::note), catalog());
    if (json) {
      out().print(Json.pretty(Iterables.concat(ranking.rows())));
    } else {
      HashesTable.print(out(), ranking);
    }
    page.ifPresent(place -> note("wrote " + place.write(ranking.page())));
  }

  private List<KeySet> sets(Consumer<String> warnings) {
    Path path = file;
    if (path == null) {
      if (column != null || !csv.options().equals(CsvOptions.AUTO)) {
        throw new BadInputException(
            "--column and the CSV flags, such as --separator, need --keys.");
      }
      return KeySet.generated(seed == null ? 1 : seed);
    } else if (seed != null) {
      throw new BadInputException("--seed is for the generated sets, not for --keys.");
    }
    Relation relation = new CsvFile(path, csv.options(), ImmutableMap.of(), "--").read(warnings);
    KeySet keys =
        KeySet.of(relation, columnOf(path, relation.schema()), "from " + path.getFileName());
    if (keys.keys().isEmpty()) {
      throw new BadInputException(path + ": the column '" + keys.name() + "' has no keys.");
    }
    return List.of(keys);
  }

  private int columnOf(Path path, Schema schema) {
    List<String> names = schema.names();
    String name = column;
    if (name == null) {
      if (names.size() == 1) {
        return 0;
      }
      throw new BadInputException(
          path + ": choose one of its columns with --column: " + String.join(", ", names) + ".");
    }
    return Heading.of(path.toString(), schema)
        .find(name, cause -> new BadInputException("--column: " + cause));
  }
}
