package dbmsim.cli;

import static com.google.common.truth.Truth.assertThat;
import static dbmsim.cli.Invocation.dbmsim;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import dbmsim.configs.input.yaml.Binder;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.run.RunStatistics;
import dbmsim.configs.testing.Golden;
import dbmsim.configs.testing.Thorough;
import dbmsim.core.StalledException;
import dbmsim.core.model.Simulation;
import dbmsim.devices.parts.m68k.Mc68030;
import dbmsim.devices.parts.m68k.bare.BareComputer;
import dbmsim.devices.parts.m68k.bare.BareDesign;
import dbmsim.devices.parts.m68k.program.Program;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A user exports the firmware, changes it, builds it and runs it as {@code host.program}. */
final class OwnFirmwareTest {
  @TempDir Path folder;

  @Test
  @Thorough
  void unoptimisedItGivesTheSameRowsInMoreCycles() throws Exception {
    Path program = CrossCompiler.make(export(), "OPT=-O0");

    run("himod", "bundled", "host.program=none").expect(ExitCode.DONE);
    run("himod", "own", "host.program=" + program).expect(ExitCode.DONE);

    assertThat(rows("own")).isEqualTo(rows("bundled"));
    assertThat(statistics("own").result().rows()).isGreaterThan(0);
    assertThat(statistics("own").cycles()).isGreaterThan(statistics("bundled").cycles());
    assertThat(Files.readString(folder.resolve("own/run.yaml"))).contains("host.elf");

    // It still fits a HAF, and the assembly within its expressions needs no optimiser.
    Path workload =
        Files.writeString(
            folder.resolve("expressions.yaml"),
            """
            relations: {r: {file: r.csv, columns: {price: decimal}}}
            query:
              compute:
                from: {select: {from: r, where: "day like '%-02-%'"}}
                columns: {share: price * (1 - 0.05) / 3, due: "add_days(day, 1)"}
            """);
    Files.writeString(folder.resolve("r.csv"), "price,day\n10.5,1996-02-29\n7,1996-03-01\n");
    Path out = folder.resolve("haf");
    dbmsim("run", "shin-storage", workload, "--set=host.program=" + program, "--out", out)
        .expect(ExitCode.DONE);
    assertThat(rows("haf").lines().toList()).containsExactly("share,due", "3.325,1996-03-01");
  }

  @Test
  @Thorough
  void theManualsJoinIsRightAndBeatsTheNestedLoop() throws Exception {
    String page = Files.readString(Golden.root().resolve("docs/firmware.md"));
    Path program = withNestedLoop(page.replaceAll("(?s).*```c\n(.*?)```.*", "$1"));

    runNestedLoop("bundled", "none").expect(ExitCode.DONE);
    runNestedLoop("own", program).expect(ExitCode.DONE);

    assertThat(statistics("own").result()).isEqualTo(statistics("bundled").result());
    assertThat(statistics("own").cycles()).isLessThan(statistics("bundled").cycles());
  }

  @Test
  void aProgramThatCrashesOrLoopsSaysWhere() throws Exception {
    Path crashing = startingWith("move.l 0,%d0");
    String crash = run("himod", "crash", "host.program=" + crashing).expect(ExitCode.STALLED).err();
    Path spinning = startingWith("1: bra.s 1b");
    String spin =
        run("himod-host", "spin", "host.program=" + spinning).expect(ExitCode.STALLED).err();

    assertThat(crash)
        .containsMatch("(?is)at \\S*100\\w\\w in _start .*bus error.*_start\\+0x2: move.l");
    assertThat(spin).containsMatch("(?s)in _start .*loops for ever.*_start\\+0x2: bra");
  }

  /** A query's own limit takes seconds to reach, so this sets a lower one. */
  @Test
  void aLoopThatNeverRepeatsMeetsTheLimitOnInstructions() throws Exception {
    Path counting = startingWith("1: addq.l #1,d0; bra.s 1b");
    BareDesign design = Binder.bind(Node.Mapping.empty(), BareDesign.class);
    Simulation simulation = new Simulation(design.clock());
    BareComputer computer =
        new BareComputer(
            simulation,
            design,
            Program.parse(Files.readAllBytes(counting), "count.elf"),
            new BareComputer.Streams(bytes -> {}, bytes -> {}));
    Iterables.getOnlyElement(Iterables.filter(simulation.parts(), Mc68030.class))
        .limitInstructions(1_500_000);

    StalledException stopped =
        assertThrows(StalledException.class, () -> simulation.kernel().runUntil(100_000_000));

    assertThat(stopped)
        .hasMessageThat()
        .containsMatch("(?s)in _start .*over 1500000 instructions.*addq.l");
    assertThat(computer.status()).isEmpty();
  }

  @Test
  void aFileThatIsNoProgramIsRefused() throws Exception {
    Path text = Files.writeString(folder.resolve("host.elf"), "all: host.elf");

    assertThat(run("himod", "out", "host.program=" + text).refusal()).contains("not an ELF file");
  }

  private Path export() {
    Path sources = folder.resolve("firmware");
    dbmsim("export", "firmware", "--out", sources).expect(ExitCode.DONE);
    return sources;
  }

  private Path withNestedLoop(String source) throws Exception {
    Path sources = export();
    Files.writeString(sources.resolve("nested_loop.c"), source);
    return CrossCompiler.make(sources);
  }

  private Path startingWith(String code) throws Exception {
    return CrossCompiler.assemble(folder, "nop; " + code);
  }

  private Invocation runNestedLoop(String out, Object program) {
    return run("himod-host", out, "host.program=" + program, "host.algorithm=nested-loop");
  }

  private Invocation run(String machine, String out, String... settings) {
    List<Object> args =
        Lists.newArrayList(
            "run",
            machine,
            "--trace=none",
            "--out",
            folder.resolve(out),
            "--set=host.model=executed",
            "--set=scale=0.1");
    for (String setting : settings) {
      args.add("--set=" + setting);
    }
    return dbmsim(args.toArray());
  }

  private String rows(String run) throws Exception {
    return Files.readString(folder.resolve(run).resolve("result.csv"));
  }

  private RunStatistics statistics(String run) {
    return RunStatistics.read(folder.resolve(run).resolve("stats.json"));
  }
}
