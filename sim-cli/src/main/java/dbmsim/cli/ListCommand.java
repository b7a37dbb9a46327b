package dbmsim.cli;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import com.google.common.base.CaseFormat;
import com.google.common.collect.Iterables;
import com.google.common.collect.Multimaps;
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
      List<List<String>> rows = rows(kind);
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

  /** A numbered series, whose documents have one description, takes one row. */
  private static List<List<String>> rows(Documents kind) {
    return Multimaps.index(kind.names(), kind::description).asMap().entrySet().stream()
        .map(series -> List.of(span(List.copyOf(series.getValue())), series.getKey()))
        .toList();
  }

  private static String span(List<String> names) {
    return names.get(0) + (names.size() == 1 ? "" : " to " + Iterables.getLast(names));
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
