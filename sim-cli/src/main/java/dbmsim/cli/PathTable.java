package dbmsim.cli;

import static java.util.Comparator.comparingLong;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import com.google.common.base.Strings;
import dbmsim.configs.inspect.explain.CriticalPath;
import dbmsim.configs.inspect.explain.CriticalPath.Share;
import dbmsim.configs.run.RunSpec;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;

/** A critical path for the terminal: its large shares, those of each phase, and the parameters. */
final class PathTable {
  private static final double WORTH_A_LINE = 0.01;
  private static final int MOST_LINES = 10;
  private static final int MOST_IN_A_PHASE = 3;

  /** The shares of one state in copies of one device, among which a path moves freely. */
  private record Line(List<Share> copies) {
    long cycles() {
      return copies.stream().mapToLong(Share::cycles).sum();
    }

    Share first() {
      return copies.get(0);
    }

    String part() {
      return copies.size() == 1 ? first().part() : family(first());
    }
  }

  private final PrintWriter out;
  private final CriticalPath path;

  private PathTable(PrintWriter out, CriticalPath path) {
    this.out = out;
    this.path = path;
  }

  static void print(PrintWriter out, RunSpec spec, CriticalPath path) {
    out.printf(
        Locale.ROOT,
        "%s ran %s in %,d cycles.%n",
        spec.machine().name(),
        spec.workload().name(),
        path.cycles());
    if (path.cycles() > 0) {
      PathTable table = new PathTable(out, path);
      List<Line> lines = largest(path.path(), path.cycles(), MOST_LINES);
      table.shares(lines);
      table.phases();
      table.parameters(lines);
    }
  }

  private void shares(List<Line> lines) {
    List<List<String>> rows = new ArrayList<>();
    int width = count(path.cycles()).length();
    long rest = path.cycles();
    for (Line line : lines) {
      Share first = line.first();
      rows.add(row(line.cycles(), width, line.part(), first.state(), first.description()));
      rest -= line.cycles();
    }
    if (rest > 0) {
      rows.add(row(rest, width, "the rest", "", ""));
    }
    out.println();
    Columns.print(out, "The critical path:", rows);
  }

  private List<String> row(long cycles, int width, String part, String state, String text) {
    return List.of(share(cycles), Strings.padStart(count(cycles), width, ' '), part, state, text);
  }

  private void phases() {
    List<List<String>> rows = new ArrayList<>();
    for (CriticalPath.Phase phase : path.phases()) {
      if (phase.cycles() > 0) {
        String most =
            largest(phase.path(), phase.cycles(), MOST_IN_A_PHASE).stream()
                .map(
                    line ->
                        String.join(
                            " ",
                            line.part(),
                            line.first().state(),
                            percent(line.cycles(), phase.cycles())))
                .collect(joining(", "));
        rows.add(List.of(share(phase.cycles()), phase.name(), most));
      }
    }
    if (rows.size() > 1) {
      out.println();
      Columns.print(out, "By phase, with the largest shares within each:", rows);
    }
  }

  /** Only those of the lines above, so that the reader can see what each governs. */
  private void parameters(List<Line> lines) {
    List<List<String>> rows = new ArrayList<>();
    for (CriticalPath.Parameter parameter : path.parameters()) {
      String governed =
          lines.stream()
              .filter(line -> line.first().parameters().contains(parameter.key()))
              .map(line -> line.part() + " " + line.first().state())
              .limit(MOST_IN_A_PHASE)
              .collect(joining(", "));
      if (!governed.isEmpty() && rows.size() < MOST_LINES) {
        rows.add(List.of(share(parameter.cycles()), parameter.key(), parameter.value(), governed));
      }
    }
    if (!rows.isEmpty()) {
      out.println();
      Columns.print(out, "The parameters that govern it:", rows);
    }
  }

  /** The largest line always, and the next ones that are worth reading. */
  private static List<Line> largest(List<Share> shares, long whole, int most) {
    List<Line> lines =
        shares.stream()
            .collect(
                groupingBy(
                    share -> List.of(family(share), share.state()), LinkedHashMap::new, toList()))
            .values()
            .stream()
            .map(Line::new)
            .sorted(comparingLong(Line::cycles).reversed())
            .toList();
    long worthy = lines.stream().filter(line -> line.cycles() >= WORTH_A_LINE * whole).count();
    return lines.subList(0, (int) Math.max(1, Math.min(most, worthy)));
  }

  private static String family(Share share) {
    return share.part().replaceAll("\\d+", "*");
  }

  private String share(long cycles) {
    return Strings.padStart(percent(cycles, path.cycles()), "100.0%".length(), ' ');
  }

  private static String percent(long cycles, long whole) {
    return String.format(Locale.ROOT, "%.1f%%", 100.0 * cycles / whole);
  }

  private static String count(long cycles) {
    return String.format(Locale.ROOT, "%,d", cycles);
  }
}
