package dbmsim.cli;

import dbmsim.configs.report.SensitivityReport;
import dbmsim.configs.report.SensitivityReport.Contest;
import dbmsim.configs.report.SensitivityReport.Tornado;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;

/** The range of each speed-up for the terminal, and whether each ranking survives. */
final class SensitivityTable {
  private SensitivityTable() {}

  static void print(PrintWriter out, SensitivityReport report) {
    for (Contest contest : report.contests()) {
      boolean compared = contest.tornadoes().get(0).baseline().isPresent();
      DoubleFunction<String> text = compared ? StudyTable::ratio : Summary::duration;
      List<List<String>> rows = new ArrayList<>();
      rows.add(
          List.of("machine", compared ? "speed-up" : "time", "least", "most", "moved most by"));
      for (Tornado one : contest.tornadoes()) {
        rows.add(
            List.of(
                one.label(),
                text.apply(one.value()),
                text.apply(one.least()),
                text.apply(one.most()),
                one.bars().isEmpty() ? "-" : one.bars().get(0).assumption()));
      }
      out.println("Each assumption halved and doubled, on " + contest.title());
      Columns.align(rows, column -> column >= 1 && column <= 3).forEach(out::println);
      if (!contest.verdict().isEmpty()) {
        Columns.wrap(out, "", contest.verdict());
      }
      out.println();
    }
    if (!report.remarks().isEmpty()) {
      report.remarks().forEach(remark -> Columns.wrap(out, "", remark));
      out.println();
    }
  }
}
