package dbmsim.configs.input.schema;

import static java.util.stream.Collectors.joining;

import dbmsim.configs.input.machine.Architecture;
import dbmsim.configs.input.machine.MachineSpec;
import dbmsim.configs.input.yaml.Catalog;
import dbmsim.configs.input.yaml.Declaration;
import dbmsim.configs.input.yaml.Node;
import java.util.Arrays;
import java.util.List;

/** Writes an architecture's page under {@code docs/reference}. */
public final class MarkdownReference {
  private final StringBuilder out = new StringBuilder();

  private MarkdownReference() {}

  /** The page for an architecture with every parameter at its default. */
  public static String of(Architecture architecture) {
    return of(architecture, Catalog.onClassPath());
  }

  /** The page for an architecture that may have any of a catalog's types. */
  public static String of(Architecture architecture, Catalog catalog) {
    Node.Mapping defaults = Node.Mapping.empty().with("architecture", architecture.name());
    Inventory inventory =
        Inventory.of(MachineSpec.of(architecture.name(), defaults, List.of(), catalog));
    MarkdownReference page = new MarkdownReference();
    page.out.append(
        """
        # Reference: %s

        %s

        This page is generated from the declarations in the source; do not edit it. It shows the
        default machine. `dbmsim describe MACHINE` shows any other. A name such as `unit0..3` stands
        for four numbered siblings. See [machine files](../machines.md) for how to set a parameter.
        """
            .formatted(architecture.name(), architecture.description()));
    page.heading("Parameters", "Key", "Default", "Range", "Meaning", "Basis");
    for (Inventory.Parameter parameter : inventory.parameters()) {
      Declaration declared = parameter.declaration();
      page.row(
          "`" + parameter.key() + "`",
          "`" + parameter.preset() + "`",
          declared.range(),
          parameter.meaning(),
          declared.param().basis());
    }
    page.table(inventory.signals(), "Signals", "Signal", "Bits");
    page.table(inventory.states(), "States", "Component", "State");
    page.table(inventory.statistics(), "Statistics", "Statistic", "Unit");
    return page.out.toString();
  }

  private void table(List<Inventory.Row> rows, String title, String name, String detail) {
    heading(title, name, detail, "Meaning");
    rows.forEach(row -> row("`" + row.name() + "`", row.detail(), row.meaning()));
  }

  private void heading(String title, String... columns) {
    out.append("\n## ").append(title).append("\n\n");
    row(columns);
    out.append("|---".repeat(columns.length)).append("|\n");
  }

  private void row(String... cells) {
    out.append(
        Arrays.stream(cells)
            .map(cell -> cell.replace("|", "\\|").replace('\n', ' '))
            .collect(joining(" | ", "| ", " |\n")));
  }
}
