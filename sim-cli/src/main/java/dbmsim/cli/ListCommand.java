package dbmsim.cli;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import com.google.common.base.CaseFormat;
import dbmsim.configs.input.yaml.Catalog;
import dbmsim.configs.input.yaml.Documents;
import java.util.LinkedHashMap;
import java.util.List;
import picocli.CommandLine.Command;

/** {@code dbmsim list}. */
@Command(
    name = "list",
    description = "List the bundled machines, workloads and studies, and what plug-ins add.",
    footerHeading = "%nExamples:%n",
    footer = {"  dbmsim list"})
final class ListCommand extends PluginCommand implements Runnable {

  @Override
  public void run() {
    Catalog catalog = catalog();
    for (Documents kind : Documents.values()) {
      List<List<String>> rows =
          kind.names().stream().map(name -> List.of(name, kind.description(name))).toList();
      if (!rows.isEmpty()) {
        Columns.print(
            out(), CaseFormat.UPPER_UNDERSCORE.to(CaseFormat.UPPER_CAMEL, kind.name()), rows);
        out().println();
      }
    }
    listPlugins(catalog);
    out()
        .println(
            "'dbmsim run MACHINE WORKLOAD' runs one. 'dbmsim describe MACHINE' shows its"
                + " parameters.");
    out().println("'dbmsim compare STUDY' runs a study.");
  }

  private void listPlugins(Catalog catalog) {
    catalog.types().stream()
        .filter(type -> !catalog.sourceOf(type).equals(Catalog.BUNDLED))
        .collect(
            groupingBy(
                catalog::sourceOf,
                LinkedHashMap::new,
                mapping(type -> List.of(Catalog.nameOf(type), Catalog.docOf(type)), toList())))
        .forEach(
            (source, rows) -> {
              Columns.print(out(), "Types of " + source, rows);
              out().println();
            });
  }
}
