package dbmsim.cli;

import static dbmsim.cli.Summary.count;

import dbmsim.configs.inspect.follow.Journey;
import dbmsim.configs.inspect.replay.Replay;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code dbmsim trace follow}: the way of the tuples with one key. */
@Command(
    name = "follow",
    description = "Show the way of the tuples with one key through a saved run, by cycle and part.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {"  dbmsim trace follow DIR --key Smith", "  dbmsim trace follow DIR --key Smith,42"})
final class TraceFollowCommand extends PluginCommand implements Callable<Integer> {
  @Parameters(paramLabel = "DIR", description = "The folder of a run.")
  Path folder = Path.of("");

  @Option(
      names = "--key",
      paramLabel = "TEXT",
      required = true,
      description =
          "The value of the key of a join, grouping, projection or set operation. Put commas"
              + " between the values of several columns, and write a comma in one of those as \\,.")
  String key = "";

  @Override
  public Integer call() {
    Replay run = Replay.open(folder, catalog(), this::note);
    Journey journey;
    try (ProgressLine progress = ProgressLine.on(err(), "follow")) {
      journey = Journey.of(run, key, progress);
    }
    journey.operators().forEach(this::print);
    printSteps(journey.steps());
    if (journey.cut()) {
      out().println();
      out()
          .printf(
              Locale.ROOT,
              "The list is cut to %d tuples of each operand, and %d steps of each tuple. The counts"
                  + " are of all.%n",
              Journey.MOST_TUPLES,
              Journey.MOST_STEPS);
    }
    out().flush();
    journey.stall().ifPresent(stall -> note("the run stalled: " + stall));
    return ExitCode.DONE;
  }

  private void print(Journey.Operator operator) {
    out()
        .println(
            operator.title()
                + ": "
                + count(operator.sources(), "source")
                + (operator.targets() == 0 ? "" : ", " + count(operator.targets(), "target"))
                + ", "
                + count(operator.results(), "result"));
    List<List<String>> rows =
        operator.tuples().stream().map(t -> List.of(t.name(), t.description())).toList();
    Columns.align(rows, column -> false).forEach(out()::println);
    out().println();
  }

  private void printSteps(List<Journey.Step> steps) {
    if (steps.isEmpty()) {
      out().println("No part of the machine told of these tuples.");
      return;
    }
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("cycle", "tuple", "part", "step"));
    for (Journey.Step step : steps) {
      rows.add(List.of(Long.toString(step.cycle()), step.tuple(), step.part(), step.text()));
    }
    Columns.align(rows, column -> column == 0).forEach(out()::println);
  }
}
