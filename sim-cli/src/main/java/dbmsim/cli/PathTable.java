package dbmsim.cli;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import com.google.common.base.Strings;
import dbmsim.configs.inspect.explain.Copies;
import dbmsim.configs.inspect.explain.CriticalPath;
import dbmsim.configs.inspect.explain.CriticalPath.Share;
import dbmsim.configs.run.RunSpec;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A critical path for the terminal: its large shares, those of each phase, and the parameters. */
final class PathTable {
  private static final double WORTH_A_LINE = 0.01;
  private static final int MOST_LINES = 10;
  private static final int LARGEST = 3;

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
      table.shares(largest(path.path(), path.cycles(), MOST_LINES));
      table.phases();
      table.parameters(largest(path.path(), path.cycles(), LARGEST));
    }
  }

  private void shares(List<Copies> lines) {
    List<List<String>> rows = new ArrayList<>();
    int width = count(path.cycles()).length();
    long rest = path.cycles();
    for (Copies line : lines) {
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
            largest(phase.path(), phase.cycles(), LARGEST).stream()
                .map(line -> line.title() + " " + percent(line.cycles(), phase.cycles()))
                .collect(joining(", "));
        rows.add(List.of(share(phase.cycles()), phase.name(), most));
      }
    }
    if (rows.size() > 1) {
      out.println();
      Columns.print(out, "By phase, with the largest shares within each:", rows);
    }
  }

  private void parameters(List<Copies> lines) {
    Map<String, String> values =
        path.parameters().stream()
            .collect(toMap(CriticalPath.Parameter::key, CriticalPath.Parameter::value));
    List<List<String>> rows = new ArrayList<>();
    for (Copies line : lines) {
      String title = line.title();
      for (String key : line.first().parameters()) {
        rows.add(List.of(title, key, requireNonNull(values.get(key))));
        title = "";
      }
    }
    if (!rows.isEmpty()) {
      out.println();
      Columns.print(out, "The parameters that govern the largest shares:", rows);
    }
  }

  /** The largest line always, and the next ones that are worth reading. */
  private static List<Copies> largest(List<Share> shares, long whole, int most) {
    List<Copies> lines = Copies.of(shares);
    long worthy = lines.stream().filter(line -> line.cycles() >= WORTH_A_LINE * whole).count();
    return lines.subList(0, (int) Math.max(1, Math.min(most, worthy)));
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
