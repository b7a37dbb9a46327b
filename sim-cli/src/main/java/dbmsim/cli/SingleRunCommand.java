package dbmsim.cli;

import dbmsim.configs.run.RunSpec;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of a command that runs one workload on one machine and writes a folder. */
abstract class SingleRunCommand extends PluginCommand {
  @Parameters(
      index = "0",
      paramLabel = "MACHINE",
      description = "A bundled machine or a machine file. 'run' also takes a saved run.")
  String machine = "";

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "WORKLOAD",
      description =
          "A bundled workload or a workload file. Default: " + RunSpec.DEFAULT_WORKLOAD + ".")
  @Nullable String workload;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Change a parameter of the machine or the workload. Repeatable.")
  List<String> settings = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "The folder to write. Default: traces/out/MACHINE-WORKLOAD; an export adds -verilog.")
  @Nullable Path folder;
}
