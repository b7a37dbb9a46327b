package dbmsim.cli;

import dbmsim.configs.input.machine.MachineSpec;
import dbmsim.configs.input.schema.Inventory;
import dbmsim.configs.input.yaml.Declaration;
import dbmsim.configs.input.yaml.Documents;
import dbmsim.configs.input.yaml.GivenKey;
import dbmsim.configs.input.yaml.Setting;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code dbmsim describe}. */
@Command(
    name = "describe",
    description = "Show a machine's parameters, signals, states and statistics.",
    footerHeading = "%nExamples:%n",
    footer = {"  dbmsim describe himod", "  dbmsim describe my-machine.yaml"})
final class DescribeCommand extends PluginCommand implements Runnable {
  private static final String INDENT = "      ";

  @Parameters(paramLabel = "MACHINE", description = "A bundled machine or a file.")
  String machineName = "";

  @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Change a parameter first.")
  List<String> settings = new ArrayList<>();

  @Override
  public void run() {
    MachineSpec machine = MachineSpec.load(machineName, Setting.parseAll(settings), catalog());
    Inventory inventory = Inventory.of(machine);
    GivenKey.warnings(machine.givenKeys()).forEach(this::note);
    if (Documents.MACHINES.isBundled(machineName)) {
      Columns.wrap(out(), machineName + ": ", Documents.MACHINES.description(machineName));
    }
    Columns.wrap(
        out(),
        "Architecture " + machine.architecture().name() + ": ",
        machine.architecture().description());
    out().println();
    out().println("Parameters (* differs from the default)");
    inventory.parameters().stream()
        .filter(parameter -> !parameter.shadowed())
        .forEach(parameter -> print(out(), parameter));
    table(out(), "Signals (name, bits, meaning)", inventory.signals());
    table(out(), "States (component, state, meaning)", inventory.states());
    table(out(), "Statistics (name, unit, meaning)", inventory.statistics());
  }

  private static void print(PrintWriter out, Inventory.Parameter parameter) {
    Declaration declared = parameter.declaration();
    out.println((parameter.changed() ? "* " : "  ") + parameter.key() + ": " + parameter.value());
    Columns.wrap(
        out,
        INDENT,
        parameter.meaning() + (parameter.idle() ? " It has no effect on this machine." : ""));
    String preset = parameter.preset().isEmpty() ? "Required" : "Default: " + parameter.preset();
    Columns.wrap(out, INDENT, preset + ". Range: " + declared.range() + ".");
    if (!declared.param().basis().isEmpty()) {
      Columns.wrap(out, INDENT + "Basis: ", declared.param().basis());
    }
  }

  private static void table(PrintWriter out, String heading, List<Inventory.Row> rows) {
    out.println();
    Columns.print(
        out,
        heading,
        rows.stream().map(row -> List.of(row.name(), row.detail(), row.meaning())).toList());
  }
}
