package dbmsim.cli;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Strings;
import com.google.errorprone.annotations.FormatMethod;
import dbmsim.configs.report.Operator;
import dbmsim.configs.run.Outcome;
import dbmsim.configs.run.RunFolder;
import dbmsim.configs.run.RunSpec;
import dbmsim.configs.run.RunStatistics;
import dbmsim.core.model.State;
import dbmsim.core.relation.Digits;
import dbmsim.core.trace.Window;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/**
 * The few lines that {@code dbmsim run} prints. Like a run's files, they hold no wall-clock time.
 */
final class Summary {
  private static final int BUSIEST_PARTS = 4;
  private static final int MOST_OPERATORS = 10;
  private static final int BAR_WIDTH = 20;

  private final StringBuilder text = new StringBuilder();

  private Summary() {}

  /**
   * {@code explain} is the command that finds what set the time, which the busiest part need not.
   */
  static String of(RunSpec spec, Outcome outcome, String explain) {
    RunStatistics statistics = outcome.statistics();
    Summary summary = new Summary();
    summary.text.append(statistics.machine() + " ran " + statistics.workload() + "\n\n");
    summary.add("Result", List.of(result(statistics.result())));
    summary.add(
        "Time",
        List.of(
            count(statistics.cycles(), "cycle")
                + ", "
                + duration(statistics.seconds())
                + " at "
                + spec.machine().design().clock().text()));
    summary.add("Phases", List.of(phases(statistics)));
    summary.add("Plan", operators(statistics));
    summary.add("Busiest", busiest(statistics));
    summary.add("Why", List.of("for what set the time: " + explain));
    summary.add("Notes", outcome.notes());
    summary.add("Files", outcome.files().stream().map(file -> file(file, outcome)).toList());
    return summary.text.toString();
  }

  /** Three significant digits in the largest unit that leaves a whole part. */
  static String duration(double seconds) {
    List<String> units = List.of("s", "ms", "us", "ns");
    BigDecimal amount = BigDecimal.valueOf(seconds).round(new MathContext(3));
    int unit = 0;
    while (amount.signum() > 0 && amount.compareTo(BigDecimal.ONE) < 0 && unit < units.size() - 1) {
      amount = amount.movePointRight(3);
      unit++;
    }
    String number = amount.doubleValue() < 1000 ? Digits.text(amount) : format("%,.0f", amount);
    return number + " " + units.get(unit);
  }

  private void add(String label, List<String> lines) {
    for (int i = 0; i < lines.size(); i++) {
      text.append("  ").append(Strings.padEnd(i == 0 ? label : "", 9, ' '));
      text.append(lines.get(i)).append('\n');
    }
  }

  private static String result(RunStatistics.Result result) {
    return count(result.rows(), "row")
        + (result.verified()
            ? ", verified"
            : format(", WRONG: %,d missing and %,d too many", result.missing(), result.extra()));
  }

  private static String phases(RunStatistics statistics) {
    return statistics.phases().entrySet().stream()
        .map(phase -> format("%s %,d", phase.getKey(), phase.getValue()))
        .collect(joining(", "));
  }

  /** The tree, or the slowest operators of a large one. A lone operator is the run itself. */
  private static List<String> operators(RunStatistics statistics) {
    List<Operator> all = statistics.operators();
    if (all.stream().filter(operator -> !operator.isScan()).count() < 2) {
      return List.of();
    }
    boolean whole = all.size() <= MOST_OPERATORS;
    List<Operator> shown =
        whole
            ? all
            : all.stream()
                .sorted(Comparator.comparingLong(Operator::cycles).reversed())
                .limit(MOST_OPERATORS / 2)
                .toList();
    Function<Operator, String> name =
        operator -> " ".repeat(whole ? operator.depth() : 0) + operator.name();
    int nameWidth = shown.stream().map(name).mapToInt(String::length).max().orElse(0);
    int rowsWidth =
        format("%,d", shown.stream().mapToLong(Operator::rows).max().orElse(0)).length();
    List<String> lines = new ArrayList<>();
    if (!whole) {
      lines.add(all.size() + " operators, all in the report; these were at work longest:");
    }
    for (Operator operator : shown) {
      lines.add(
          format(
              "%s  %s %-4s  %s",
              Strings.padEnd(name.apply(operator), nameWidth, ' '),
              Strings.padStart(format("%,d", operator.rows()), rowsWidth, ' '),
              operator.rows() == 1 ? "row" : "rows",
              duration(operator.cycles() / statistics.clockHz().doubleValue())));
    }
    return lines;
  }

  private static List<String> busiest(RunStatistics statistics) {
    ToLongFunction<String> busy = part -> statistics.cyclesIn(part, State.Kind.BUSY);
    List<String> parts =
        statistics.time().keySet().stream()
            .filter(part -> busy.applyAsLong(part) > 0)
            .sorted(Comparator.comparingLong(busy).reversed())
            .limit(BUSIEST_PARTS)
            .toList();
    int width = parts.stream().mapToInt(String::length).max().orElse(0);
    List<String> lines = new ArrayList<>();
    for (String part : parts) {
      double share = (double) busy.applyAsLong(part) / statistics.cycles();
      String bar = Strings.padEnd("█".repeat((int) Math.round(share * BAR_WIDTH)), BAR_WIDTH, '·');
      lines.add(
          format(
              "%s  %s %3.0f%%  most in %s",
              Strings.padEnd(part, width, ' '), bar, 100 * share, mainWork(statistics, part)));
    }
    return lines;
  }

  private static String mainWork(RunStatistics statistics, String part) {
    return requireNonNull(statistics.stateKinds().get(part)).entrySet().stream()
        .filter(state -> state.getValue() == State.Kind.BUSY)
        .map(Map.Entry::getKey)
        .max(Comparator.comparingLong(state -> statistics.cyclesIn(part, state)))
        .orElseThrow();
  }

  private static String file(Path file, Outcome outcome) {
    Window window = outcome.traced();
    if (!file.endsWith(RunFolder.TRACE)
        || (window.from() == 0 && window.to() >= outcome.statistics().cycles())) {
      return file.toString();
    }
    return file + " (cycles " + window.from() + ":" + window.to() + ")";
  }

  /** Such as "1 row" or "2,000 rows". */
  static String count(long number, String thing) {
    return format("%,d %s%s", number, thing, number == 1 ? "" : "s");
  }

  @FormatMethod
  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
