package dbmsim.cli;

import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Plain text for a terminal: aligned columns, the last of which wraps. */
final class Columns {
  private static final int WIDTH = 100;
  private static final int NARROWEST = 30;

  private Columns() {}

  /** Prints rows of equal length under a heading. */
  static void print(PrintWriter out, String heading, List<List<String>> rows) {
    out.println(heading);
    if (rows.isEmpty()) {
      return;
    }
    int last = rows.get(0).size() - 1;
    int[] widths = widths(rows);
    for (List<String> row : rows) {
      StringBuilder lead = new StringBuilder("  ");
      for (int i = 0; i < last; i++) {
        lead.append(Strings.padEnd(row.get(i), widths[i] + 2, ' '));
      }
      wrap(out, lead.toString(), row.get(last));
    }
  }

  /** The lines of a table that does not wrap, with numbers against the right of their columns. */
  static List<String> align(List<List<String>> rows, IntPredicate numeric) {
    int[] widths = widths(rows);
    List<String> lines = new ArrayList<>();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        line.append("  ")
            .append(
                numeric.test(i)
                    ? Strings.padStart(row.get(i), widths[i], ' ')
                    : Strings.padEnd(row.get(i), widths[i], ' '));
      }
      lines.add(line.toString().stripTrailing());
    }
    return lines;
  }

  private static int[] widths(List<List<String>> rows) {
    return IntStream.range(0, rows.get(0).size())
        .map(i -> rows.stream().mapToInt(row -> row.get(i).length()).max().orElse(0))
        .toArray();
  }

  /** Prints {@code lead} and then the text, whose further lines are indented as far. */
  static void wrap(PrintWriter out, String lead, String text) {
    int end = Math.max(WIDTH, lead.length() + NARROWEST);
    StringBuilder line = new StringBuilder(lead);
    for (String word : Splitter.on(' ').omitEmptyStrings().split(text)) {
      if (line.length() > lead.length() && line.length() + word.length() > end) {
        out.println(line.toString().stripTrailing());
        line = new StringBuilder(" ".repeat(lead.length()));
      }
      line.append(word).append(' ');
    }
    out.println(line.toString().stripTrailing());
  }
}
