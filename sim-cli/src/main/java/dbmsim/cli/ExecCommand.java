package dbmsim.cli;

import dbmsim.configs.input.yaml.Setting;
import dbmsim.configs.run.BareRun;
import dbmsim.configs.run.RunOptions;
import dbmsim.devices.parts.m68k.bare.BareComputer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code dbmsim exec}: a program on a bare processor. Standard output is the program's alone. */
@Command(
    name = "exec",
    description = "Run a program on a bare MC68030 with memory.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  dbmsim exec hello.elf",
      "  dbmsim exec hello.elf --set memory.wait_states=2 --out hello"
    })
final class ExecCommand extends Subcommand implements Callable<Integer> {
  private static final String DEFAULT_MAX_CYCLES = "2e9";

  @Parameters(
      paramLabel = "PROGRAM.elf",
      description = "A static ELF file. TRAP #0 gives it Linux's exit and write.")
  Path program = Path.of("");

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Change clock, memory.size, memory.wait_states or bus.burst. Repeatable.")
  List<String> settings = new ArrayList<>();

  @Option(
      names = "--max-cycles",
      paramLabel = "N",
      description =
          "Stop with exit code 4 after this many cycles; or none. Default: "
              + DEFAULT_MAX_CYCLES
              + ".")
  String maxCycles = DEFAULT_MAX_CYCLES;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write stats.json and a trace of the start here. Default: write nothing.")
  @Nullable Path folder;

  @Override
  public Integer call() {
    BareRun run =
        new BareRun(
            program,
            Setting.parseAll(settings),
            RunFlags.parse("--max-cycles", maxCycles, RunOptions::parseMaxCycles).orElseThrow(),
            new BareComputer.Streams(
                bytes -> BytePrinter.pass(bytes, out()), bytes -> BytePrinter.pass(bytes, err())));
    int status = folder == null ? run.finish() : run.finishInto(folder);
    note(program + " exited with " + status + " after " + run.cycles() + " cycles.");
    return status == 0 ? ExitCode.DONE : ExitCode.PROGRAM_FAILED;
  }
}
