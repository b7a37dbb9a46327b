package dbmsim.cli;

import com.google.common.base.CaseFormat;
import dbmsim.configs.input.yaml.Documents;
import java.util.List;
import picocli.CommandLine.Command;

/** {@code dbmsim list}. */
@Command(
    name = "list",
    description = "List the bundled machines, workloads and studies.",
    footerHeading = "%nExamples:%n",
    footer = {"  dbmsim list"})
final class ListCommand extends Subcommand implements Runnable {

  @Override
  public void run() {
    for (Documents kind : Documents.values()) {
      List<List<String>> rows =
          kind.names().stream().map(name -> List.of(name, kind.description(name))).toList();
      if (!rows.isEmpty()) {
        Columns.print(
            out(), CaseFormat.UPPER_UNDERSCORE.to(CaseFormat.UPPER_CAMEL, kind.name()), rows);
        out().println();
      }
    }
    out()
        .println(
            "'dbmsim run MACHINE WORKLOAD' runs one. 'dbmsim describe MACHINE' shows its"
                + " parameters.");
    out().println("'dbmsim compare STUDY' runs a study.");
  }
}
