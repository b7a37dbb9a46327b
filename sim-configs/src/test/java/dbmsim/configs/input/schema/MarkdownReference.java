package dbmsim.configs.input.schema;

import static java.util.stream.Collectors.joining;

import dbmsim.configs.input.machine.Architecture;
import dbmsim.configs.input.machine.MachineSpec;
import dbmsim.configs.input.yaml.Catalog;
import dbmsim.configs.input.yaml.Declaration;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.input.yaml.Origin;
import dbmsim.configs.input.yaml.Setting;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Writes an architecture's page under {@code docs/reference}. */
public final class MarkdownReference {
  private final StringBuilder out = new StringBuilder();

  private MarkdownReference() {}

  /** The page for an architecture at its defaults, with the other types of a catalog. */
  public static String of(Architecture architecture, Catalog catalog) {
    Inventory inventory = inventory(architecture, List.of(), catalog);
    MarkdownReference page = new MarkdownReference();
    page.out.append(
        """
        # Reference: %s

        %s

        This page is generated from the declarations in the source; do not edit it. It shows the
        default machine, and what each other `type` of a part adds. `dbmsim describe MACHINE` shows any
        other. A name such as `unit0..3` stands for four numbered siblings. See
        [machine files](../machines.md) for how to set a parameter.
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
    Map<String, Inventory> others = otherTypes(architecture, inventory, catalog);
    page.heading("Signals", "Signal", "Bits", "Meaning");
    page.rows(Inventory::signals, inventory, others);
    page.heading("States", "Component", "State", "Meaning");
    page.rows(Inventory::states, inventory, others);
    page.heading("Statistics", "Statistic", "Unit", "Meaning");
    page.rows(Inventory::statistics, inventory, others);
    return page.out.toString();
  }

  private static Inventory inventory(
      Architecture architecture, List<Setting> settings, Catalog catalog) {
    Node.Mapping defaults = Node.Mapping.empty().with("architecture", architecture.name());
    return Inventory.of(MachineSpec.of(architecture.name(), defaults, settings, catalog));
  }

  /** The machine with one type changed at a time, by a phrase such as "memory.type is ram". */
  private static Map<String, Inventory> otherTypes(
      Architecture architecture, Inventory usual, Catalog catalog) {
    Map<String, Inventory> others = new LinkedHashMap<>();
    for (Inventory.Parameter parameter : usual.parameters()) {
      for (String type : parameter.declaration().types().keySet()) {
        if (!parameter.idle() && !type.equals(parameter.value())) {
          Setting setting = Setting.of(parameter.key(), type, Origin.BUILT_IN);
          others.put(
              parameter.key() + " is " + type, inventory(architecture, List.of(setting), catalog));
        }
      }
    }
    return others;
  }

  private void rows(
      Function<Inventory, List<Inventory.Row>> table,
      Inventory usual,
      Map<String, Inventory> others) {
    Set<String> listed = new HashSet<>();
    for (Inventory.Row row : table.apply(usual)) {
      listed.add(row.name() + " " + row.detail());
      row("`" + row.name() + "`", row.detail(), row.meaning());
    }
    others.forEach(
        (choice, other) -> {
          for (Inventory.Row row : table.apply(other)) {
            if (listed.add(row.name() + " " + row.detail())) {
              row("`" + row.name() + "`", row.detail(), row.meaning() + " When " + choice + ".");
            }
          }
        });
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
