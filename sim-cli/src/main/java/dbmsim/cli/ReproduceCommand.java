package dbmsim.cli;

import dbmsim.configs.papers.claims.Claim;
import dbmsim.configs.papers.claims.Claims;
import dbmsim.configs.papers.claims.Finding;
import dbmsim.configs.papers.claims.Reproduction;
import dbmsim.configs.report.page.Json;
import dbmsim.configs.report.page.PageFolder;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code dbmsim reproduce}: simulates the papers' claims. */
@Command(
    name = "reproduce",
    description = "Simulate the papers' claims, and compare their values with ours.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  dbmsim reproduce",
      "  dbmsim reproduce himod.table1 grace --out claims",
      "",
      "Only a prediction tests the simulator: its control, a wrong machine or method,",
      "fails it. Other values are fitted, or agree by construction.",
      "The exit code is 1 if a value has moved. A known difference is no failure."
    })
final class ReproduceCommand extends Subcommand implements Callable<Integer> {

  @Parameters(
      paramLabel = "CLAIM",
      description =
          "A claim's id, or its start up to a dot: himod, survey, grace, bratbergsengen,"
              + " survey.table4. Default: all.")
  List<String> names = new ArrayList<>();

  @Option(names = "--json", description = "Print a list with an object for each claim.")
  boolean json;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Also write DIR/report.html, with the papers' plots.")
  @Nullable Path folder;

  private final Supplier<List<Claim>> claims;

  ReproduceCommand() {
    this(Claims::bundled);
  }

  ReproduceCommand(Supplier<List<Claim>> claims) {
    this.claims = claims;
  }

  @Override
  public Integer call() {
    Optional<PageFolder> page = Optional.ofNullable(folder).map(PageFolder::new);
    Reproduction reproduction = new Reproduction(Claims.select(claims.get(), names));
    if (json) {
      out().print(Json.pretty(reproduction.findings()));
    } else {
      print(out(), reproduction);
    }
    out().flush();
    page.ifPresent(place -> note("wrote " + place.write(reproduction.page())));
    List<String> moved =
        reproduction.findings().stream()
            .filter(finding -> finding.verdict() == Finding.Verdict.MOVED)
            .map(Finding::id)
            .toList();
    if (moved.isEmpty()) {
      return ExitCode.DONE;
    }
    note("moved: " + String.join(", ", moved));
    return ExitCode.DIFFERENT;
  }

  private static void print(PrintWriter out, Reproduction reproduction) {
    List<List<String>> rows = new ArrayList<>(List.of(Finding.HEADINGS));
    reproduction.sections().forEach(section -> rows.addAll(section.rows()));
    Iterator<String> lines = Columns.align(rows, column -> column >= 1 && column <= 3).iterator();
    String headings = lines.next();
    for (Reproduction.Section section : reproduction.sections()) {
      Columns.wrap(out, "", section.source() + ". " + section.claim());
      out.println(headings);
      section.rows().forEach(row -> out.println(lines.next()));
      section.controls().forEach(control -> Columns.wrap(out, "  Control: ", control));
      section.reasons().forEach(reason -> Columns.wrap(out, "  Why: ", reason));
      out.println();
    }
    out.println(reproduction.summary());
  }
}
