package dbmsim.cli;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Multimaps;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.input.yaml.Setting;
import dbmsim.configs.report.StudyReport;
import dbmsim.configs.report.StudyReport.Entry;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;

/** A study for the terminal: a table of times for each workload, and one of hardware. */
final class StudyTable {
  private static final int WIDTH = 120;

  private record Field(String heading, boolean numeric, Function<Entry, String> cell) {}

  private StudyTable() {}

  static void print(PrintWriter out, StudyReport report) {
    if (!report.description().isEmpty()) {
      Columns.wrap(out, report.name() + ": ", report.description());
      out.println();
    }
    List<List<String>> differences = report.differences();
    if (!differences.isEmpty()) {
      out.println("What differs");
      Columns.align(differences, column -> false).forEach(out::println);
      out.println();
    }
    List<Entry> entries = report.entries();
    boolean seeds = entries.stream().anyMatch(entry -> entry.links().size() > 1);
    Multimaps.index(entries, Entry::workload)
        .asMap()
        .forEach((workload, rows) -> table(out, "Time on " + workload, times(report, seeds), rows));
    if (!entries.isEmpty()) {
      table(out, "Hardware", hardware(report), dearest(report));
      Columns.wrap(
          out,
          "",
          "Speed-up is by simulated time, against "
              + report.baseline()
              + "."
              + (seeds
                  ? " Figures are means over the seeds, and spread is the standard deviation of the"
                      + " time."
                  : "")
              + " The busiest part need not set the time; 'dbmsim trace explain' on a point's"
              + " folder finds what does.");
    }
    report.remarks().forEach(remark -> Columns.wrap(out, "", remark));
    out.println();
  }

  private static List<Field> times(StudyReport report, boolean seeds) {
    List<Field> fields = identity(report, key -> true);
    fields.add(number("cycles", entry -> Math.round(entry.cycles())));
    fields.add(time("time", Entry::seconds));
    if (seeds) {
      fields.add(time("spread", Entry::spread));
    }
    fields.add(
        new Field("speed-up", true, entry -> entry.speedUp().map(StudyTable::ratio).orElse("-")));
    if (report.entries().stream().anyMatch(entry -> entry.floor().isPresent())) {
      fields.add(
          new Field("floor", true, entry -> entry.floor().map(Summary::duration).orElse("-")));
    }
    fields.add(time("load", Entry::loadSeconds));
    fields.add(time("operate", entry -> entry.seconds() - entry.loadSeconds()));
    fields.add(
        new Field(
            "busiest",
            false,
            entry ->
                String.format(
                    Locale.ROOT,
                    "%3.0f%% %s",
                    100 * entry.bottleneck().share(),
                    entry.bottleneck().part())));
    return fields;
  }

  private static List<Field> hardware(StudyReport report) {
    List<Field> fields = identity(report, StudyTable::isForMachine);

    fields.add(number("gates", entry -> entry.cost().gates()));
    fields.add(number("ROM bits", entry -> entry.cost().romBits()));
    fields.add(number("RAM bits", entry -> entry.cost().ramBits()));
    fields.add(number("chips", entry -> entry.cost().chips()));
    fields.add(number("processors", entry -> entry.cost().processors()));
    fields.add(number("drives", entry -> entry.provision().drives()));
    return fields;
  }

  /** Main memory counts as used, so each machine is shown at the workload that needs most. */
  private static Collection<Entry> dearest(StudyReport report) {
    List<Field> identity = identity(report, StudyTable::isForMachine);
    Map<List<String>, Entry> dearest = new LinkedHashMap<>();
    for (Entry entry : report.entries()) {
      dearest.merge(
          identity.stream().map(field -> field.cell().apply(entry)).toList(),
          entry,
          (a, b) -> a.cost().ramBits() >= b.cost().ramBits() ? a : b);
    }
    return dearest.values();
  }

  private static boolean isForMachine(String key) {
    return !new Setting(key, Node.Mapping.empty()).isForWorkload();
  }

  private static List<Field> identity(StudyReport report, Predicate<String> shown) {
    List<Field> fields = new ArrayList<>(List.of(new Field("machine", false, Entry::machine)));
    for (String key : report.keys()) {
      if (shown.test(key)) {
        fields.add(new Field(key, true, entry -> entry.values().get(report.keys().indexOf(key))));
      }
    }
    return fields;
  }

  private static Field number(String heading, ToLongFunction<Entry> value) {
    return new Field(
        heading, true, entry -> String.format(Locale.ROOT, "%,d", value.applyAsLong(entry)));
  }

  private static Field time(String heading, ToDoubleFunction<Entry> seconds) {
    return new Field(heading, true, entry -> Summary.duration(seconds.applyAsDouble(entry)));
  }

  static String ratio(double value) {
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(3));
    return rounded.setScale(Math.max(0, rounded.scale() + 3 - rounded.precision())).toPlainString();
  }

  private static void table(
      PrintWriter out, String title, List<Field> fields, Collection<Entry> entries) {
    List<List<String>> body =
        entries.stream()
            .map(entry -> fields.stream().map(field -> field.cell().apply(entry)).toList())
            .distinct()
            .toList();
    List<String> lines = layOut(fields, List.of(Lists.transform(fields, Field::heading)), body);
    if (lines.stream().anyMatch(line -> line.length() > WIDTH)) {
      // Dotted keys are often far wider than their values, so they break over two lines.
      lines =
          layOut(
              fields,
              List.of(
                  Lists.transform(fields, field -> field.heading().replaceFirst("[^.]*$", "")),
                  Lists.transform(fields, field -> field.heading().replaceFirst("^.*\\.", ""))),
              body);
    }
    out.println(title);
    lines.stream().filter(line -> !line.isEmpty()).forEach(out::println);
    out.println();
  }

  private static List<String> layOut(
      List<Field> fields, List<List<String>> head, List<List<String>> body) {
    return Columns.align(
        ImmutableList.copyOf(Iterables.concat(head, body)), i -> fields.get(i).numeric());
  }
}
