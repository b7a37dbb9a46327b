package dbmsim.cli;

import static com.google.common.truth.Truth.assertThat;

import dbmsim.configs.input.machine.Architecture;
import dbmsim.configs.input.machine.Architectures;
import dbmsim.configs.input.machine.MachineSpec;
import dbmsim.configs.input.schema.Inventory;
import dbmsim.configs.input.schema.JsonSchemas;
import dbmsim.configs.input.yaml.Catalog;
import dbmsim.configs.input.yaml.Declaration;
import dbmsim.configs.input.yaml.Documents;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.input.yaml.Yaml;
import dbmsim.configs.testing.Golden;
import dbmsim.core.model.Simulation;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

/**
 * Users' programs rely on the names that a release had. A later one may add names, but lose none.
 */
final class ReleasedNamesTest {
  private final Set<String> names = new TreeSet<>();

  @Test
  void everyReleasedNameIsStillThere() throws IOException {
    Main.COMMANDS.forEach(command -> addCommand("dbmsim", new CommandLine(command)));
    for (Documents kind : Documents.values()) {
      kind.names().forEach(name -> names.add("bundled " + kind.noun() + " " + name));
    }
    Architectures.in(Catalog.onClassPath()).forEach(this::addKeys);
    addSchema("workload", Yaml.parse(JsonSchemas.workloads(Catalog.onClassPath()), "schema"));
    addSchema("study", Yaml.parse(JsonSchemas.studies(), "schema"));
    Documents.MACHINES.names().forEach(this::addReports);

    List<String> lost =
        new ArrayList<>(
            Files.readAllLines(Golden.root().resolve("sim-cli/src/test/saved/1.0.0/names.txt")));
    assertThat(lost).isNotEmpty();
    lost.removeAll(names);
    assertThat(lost).isEmpty();
  }

  private void addCommand(String parent, CommandLine command) {
    String name = parent + " " + command.getCommandName();
    names.add("command " + name);
    command
        .getCommandSpec()
        .optionsMap()
        .keySet()
        .forEach(flag -> names.add("flag " + name + " " + flag));
    command.getSubcommands().values().forEach(child -> addCommand(name, child));
  }

  private void addKeys(Architecture architecture) {
    Declaration.of(architecture.design())
        .forEach(member -> addKey("key " + architecture.name() + " " + member.key(), member));
  }

  /** A typed section has the keys and choices of all its types, even where two share a key. */
  private void addKey(String name, Declaration declaration) {
    if (declaration.kind() == Declaration.Kind.SECTION) {
      declaration
          .members(Catalog.onClassPath())
          .forEach(member -> addKey(name + "." + member.key(), member));
      return;
    }
    names.add(name);
    if (declaration.kind() == Declaration.Kind.CHOICE) {
      declaration.choices().forEach(choice -> names.add(name + "=" + choice));
    } else if (declaration.kind() == Declaration.Kind.RECORDS) {
      Declaration.leaves(declaration.type()).forEach((key, item) -> addKey(name + "." + key, item));
    }
  }

  /** Keys are listed without their parents, so that a schema may be arranged anew. */
  private void addSchema(String kind, Node schema) {
    if (schema instanceof Node.Sequence list) {
      list.items().forEach(item -> addSchema(kind, item));
    } else if (schema instanceof Node.Mapping mapping) {
      mapping
          .get("properties")
          .ifPresent(
              keys -> keys.asMapping().keys().forEach(key -> names.add("key " + kind + " " + key)));
      mapping.entries().forEach(entry -> addSchema(kind, entry.value()));
    }
  }

  private void addReports(String machine) {
    Simulation built = Inventory.build(MachineSpec.load(machine, List.of()));
    built.signals().forEach(signal -> addReport("signal", machine, signal.name()));
    built.counters().forEach(counter -> addReport("statistic", machine, counter.name()));
    built
        .parts()
        .forEach(
            part ->
                part.states()
                    .forEach(
                        state -> addReport("state", machine, part.name() + " " + state.name())));
  }

  /** Of numbered siblings, the first stands for all. */
  private void addReport(String kind, String machine, String name) {
    if (!name.matches(".*[a-z][1-9]\\d*\\b.*")) {
      names.add(kind + " " + machine + " " + name);
    }
  }
}
