package dbmsim.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** The kernel against SystemC, all of HIMOD against Verilator, and the MC68030 against QEMU. */
final class Rivals {
  private record Hold(int components, int longestDelay, long cycles) {}

  /** What a contestant prints: its events or cycles, a checksum, and the time of its loop. */
  private record Lap(long work, long checksum, long nanoseconds) {
    double millionsPerSecond() {
      return 1e3 * work / nanoseconds;
    }

    Lap orFaster(Lap other) {
      return other.nanoseconds < nanoseconds ? other : this;
    }
  }

  private static final ImmutableList<Hold> HOLDS =
      ImmutableList.of(
          new Hold(16, 1, 3_000_000), new Hold(64, 16, 4_000_000), new Hold(4096, 1024, 1_500_000));
  private static final String COMPILER = "m68k-linux-gnu-gcc";
  private static final String EMULATOR = "qemu-m68k";

  /** Any other program comes in the package of its own name. */
  private static final ImmutableMap<String, String> PACKAGES =
      ImmutableMap.of(COMPILER, "gcc-m68k-linux-gnu", EMULATOR, "qemu-user");

  private static final Pattern CYCLES = Pattern.compile("\"cycles\": *(\\d+)");
  private static final int REPEATS = 3;
  private static final long VERILATOR_CYCLES = 30_000_000;

  private Rivals() {}

  static void systemC(Rig rig) throws IOException, InterruptedException {
    if (lacks(rig, "systemc", "g++")) {
      return;
    }
    Path folder = Files.createTempDirectory(rig.scratch(), "systemc");
    Files.writeString(folder.resolve("probe.cpp"), "#include <systemc>\n");
    if (process(folder, "g++", "-E", "-o", "probe.ii", "probe.cpp").start().waitFor() != 0) {
      rig.print("systemc: not measured. Install the package libsystemc-dev.");
      return;
    }
    Path program = folder.resolve("hold");
    output(folder, "g++", "-O3", "-o", program, source(rig, "hold.cpp"), "-lsystemc");
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    String classes = System.getProperty("java.class.path");
    for (Hold hold : HOLDS) {
      int count = hold.components();
      int delay = hold.longestDelay();
      Lap ours =
          best(
              folder, java, "-cp", classes, HoldModel.class.getName(), count, delay, hold.cycles());
      Lap theirs =
          best(folder, program, count, delay, hold.cycles(), "trigger")
              .orFaster(best(folder, program, count, delay, hold.cycles(), "event"));
      if (ours.work() != theirs.work() || ours.checksum() != theirs.checksum()) {
        throw new IOException("the kernel and SystemC did different work: " + ours + ", " + theirs);
      }
      rig.print(
          "hold model, %,d components, delays up to %,d: kernel %.1f, SystemC %.1f million events a"
              + " second; ratio %.1f (both %,d events, checksum %08x)",
          count,
          delay,
          ours.millionsPerSecond(),
          theirs.millionsPerSecond(),
          ours.millionsPerSecond() / theirs.millionsPerSecond(),
          ours.work(),
          ours.checksum());
    }
  }

  static void verilator(Rig rig) throws IOException, InterruptedException {
    if (lacks(rig, "verilator", "verilator", "g++", "make")) {
      return;
    }
    Path folder = Files.createTempDirectory(rig.scratch(), "verilator");
    // A whole run of the same join, small enough for its stimulus to stay in the caches.
    output(
        folder,
        rig.root().resolve("dbmsim"),
        "export",
        "verilog",
        "himod",
        "wisconsin-abprime",
        "--cycles",
        "all",
        "--out",
        folder);
    Files.copy(source(rig, "filter.cpp"), folder.resolve("filter.cpp"));
    output(
        folder,
        "verilator",
        "--cc",
        "--exe",
        "--build",
        "-O3",
        "--x-assign",
        "fast",
        "--x-initial",
        "fast",
        "--noassert",
        "-MAKEFLAGS",
        "OPT_FAST=-O3 OPT_GLOBAL=-O3",
        "filter_unit.v",
        "filter.cpp");
    double theirs =
        best(folder, folder.resolve("obj_dir/Vfilter_unit"), VERILATOR_CYCLES).millionsPerSecond();
    double ours = rig.run("1g", "himod wisconsin-abprime --set scale=100").cyclesPerSecond() / 1e6;
    rig.print(
        "himod, the whole process: %.1f million cycles a second; Verilator, the filter unit alone:"
            + " %.1f million; ratio %.1f",
        ours, theirs, ours / theirs);
  }

  static void m68k(Rig rig) throws IOException, InterruptedException {
    if (lacks(rig, "m68k", COMPILER, EMULATOR)) {
      return;
    }
    Path folder = Files.createTempDirectory(rig.scratch(), "m68k");
    Path program = folder.resolve("join.elf");
    Path source = rig.root().resolve("bench/src/main/c/join.c");
    output(
        folder,
        COMPILER,
        "-m68030",
        "-O2",
        "-ffreestanding",
        "-nostdlib",
        "-static",
        "-Wl,-Ttext-segment=0x10000",
        "-o",
        program,
        source);
    Path dbmsim = rig.root().resolve("dbmsim");
    String printed = output(folder, dbmsim, "exec", program, "--out", "run");
    if (printed.isEmpty() || !printed.equals(output(folder, EMULATOR, program))) {
      throw new IOException("dbmsim and QEMU print different text for " + source);
    }
    long cycles =
        Long.parseLong(
            CYCLES
                .matcher(Files.readString(folder.resolve("run/stats.json")))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1));
    double ours = rig.best(dbmsim, "exec", program);
    double theirs = rig.best(EMULATOR, program);
    rig.print(
        "a bare MC68030, %,d cycles of compiled C: %.1f s, %.0f million cycles a second; QEMU,"
            + " which keeps no time: %.2f s",
        cycles, ours, cycles / ours / 1e6, theirs);
  }

  /** Says which program is missing, if one is, and which Debian package has it. */
  private static boolean lacks(Rig rig, String benchmark, String... programs) {
    List<String> path = Splitter.on(File.pathSeparatorChar).splitToList(System.getenv("PATH"));
    for (String program : programs) {
      if (path.stream().noneMatch(folder -> Files.isExecutable(Path.of(folder, program)))) {
        rig.print(
            "%s: not measured. Install the package %s.",
            benchmark, PACKAGES.getOrDefault(program, program));
        return true;
      }
    }
    return false;
  }

  private static Path source(Rig rig, String name) {
    return rig.root().resolve("bench/src/main/cpp").resolve(name);
  }

  private static Lap best(Path folder, Object... command) throws IOException, InterruptedException {
    Lap best = new Lap(0, 0, Long.MAX_VALUE);
    for (int i = 0; i < REPEATS; i++) {
      long[] fields =
          Splitter.on(' ')
              .splitToStream(output(folder, command).strip())
              .mapToLong(Long::parseLong)
              .toArray();
      best = best.orFaster(new Lap(fields[0], fields[1], fields[2]));
    }
    return best;
  }

  private static String output(Path folder, Object... command)
      throws IOException, InterruptedException {
    Process process =
        process(folder, command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String text = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(Arrays.toString(command) + " ended with code " + process.exitValue());
    }
    return text;
  }

  private static ProcessBuilder process(Path folder, Object... command) {
    ProcessBuilder process =
        new ProcessBuilder(Arrays.stream(command).map(String::valueOf).toList());
    process.environment().put("SC_COPYRIGHT_MESSAGE", "DISABLE");
    return process.directory(folder.toFile());
  }
}
