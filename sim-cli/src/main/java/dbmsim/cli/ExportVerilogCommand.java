package dbmsim.cli;

import com.google.common.primitives.Longs;
import dbmsim.configs.input.workload.Workload;
import dbmsim.configs.input.yaml.GivenKey;
import dbmsim.configs.input.yaml.Setting;
import dbmsim.configs.inspect.verilog.VerilogExport;
import dbmsim.configs.run.RunSpec;
import dbmsim.core.BadInputException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code dbmsim export verilog}: a unit as RTL, and a run to check it against. */
@Command(
    name = "verilog",
    description =
        "Write HIMOD's filter unit or GRACE's sorter as Verilog, with a test bench that replays a"
            + " run.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  dbmsim export verilog himod --set backend.levels=3 --out rtl",
      "  dbmsim export verilog grace skewed --cycles all --out rtl",
      "  cd rtl && iverilog -o bench *.v && vvp bench"
    })
final class ExportVerilogCommand extends SingleRunCommand implements Callable<Integer> {
  private static final String DEFAULT_CYCLES = "200000";

  @Option(
      names = "--cycles",
      paramLabel = "N",
      description =
          "The most cycles, or sorter steps, to replay from the unit's first use; or all. Default: "
              + DEFAULT_CYCLES
              + ".")
  String cycles = DEFAULT_CYCLES;

  @Override
  public Integer call() {
    long limit = limit();

    String named = workload == null ? RunSpec.DEFAULT_WORKLOAD : workload;
    RunSpec spec =
        RunSpec.load(
            machine,
            own -> Workload.load(named, own, catalog()),
            Setting.parseAll(settings),
            catalog());
    Path target = folder == null ? Path.of(spec.defaultFolder() + "-verilog") : folder;
    VerilogExport export;
    try (ProgressLine progress = ProgressLine.on(err(), spec.machine().name())) {
      GivenKey.warnings(spec.givenKeys()).forEach(progress::warn);
      export = VerilogExport.write(spec, limit, target, progress::warn);
    }
    out()
        .printf(
            Locale.ROOT,
            "Wrote %s.v to %s, with a test bench of %,d %s of %s on %s.%n"
                + "To replay it, in that folder: iverilog -o bench *.v && vvp bench%n",
            export.top(),
            target,
            export.length(),
            export.clocks(),
            spec.workload().name(),
            spec.machine().name());
    return ExitCode.DONE;
  }

  private long limit() {
    if (cycles.equals("all")) {
      return Long.MAX_VALUE;
    }
    Long limit = Longs.tryParse(cycles.replace("_", ""));
    if (limit == null || limit <= 0) {
      throw new BadInputException(
          "--cycles: '" + cycles + "' is neither a whole number above 0 nor all.");
    }
    return limit;
  }
}
