package dbmsim.configs.run;

import static java.util.Objects.requireNonNull;

import com.google.common.math.LongMath;
import dbmsim.configs.input.io.ExportFolder;
import dbmsim.configs.input.io.Limits;
import dbmsim.configs.input.io.TextFiles;
import dbmsim.configs.input.yaml.Binder;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.input.yaml.Setting;
import dbmsim.core.BadInputException;
import dbmsim.core.StalledException;
import dbmsim.core.kernel.Kernel;
import dbmsim.core.model.Simulation;
import dbmsim.core.param.ParameterException;
import dbmsim.core.signal.Tracer;
import dbmsim.core.trace.VcdWriter;
import dbmsim.devices.parts.m68k.bare.BareComputer;
import dbmsim.devices.parts.m68k.bare.BareDesign;
import dbmsim.devices.parts.m68k.program.Program;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The run of a program on a {@link BareComputer}. It has no workload, and so no result rows. */
public final class BareRun {
  /** How far the trace may be simulated beyond its last change. */
  private static final long GLANCE = 1 << 10;

  private final Path file;
  private final long maxCycles;
  private final Simulation simulation;
  private final Kernel kernel;
  private final BareComputer computer;

  /** Loads an ELF file. Nothing is simulated yet. */
  public BareRun(Path file, List<Setting> settings, long maxCycles, BareComputer.Streams streams) {
    this.file = file;
    this.maxCycles = maxCycles;
    Node.Mapping written = Setting.applyAll(settings, Node.Mapping.empty());
    BareDesign design = Binder.bind(written, BareDesign.class);
    Program program =
        Program.parse(TextFiles.readBytes(file, Limits.PARAMETER_FILE_BYTES), file.toString());
    simulation = new Simulation(design.clock());
    kernel = simulation.kernel();
    try {
      computer = new BareComputer(simulation, design, program, streams);
    } catch (ParameterException e) {
      throw new BadInputException(file + ": " + e.key() + ": " + e.problem() + ".", e);
    }
  }

  /** The cycles simulated so far. */
  public long cycles() {
    return kernel.now();
  }

  /**
   * Runs the program to its end, and gives its exit status.
   *
   * @throws StalledException if it crashes, or does not end
   */
  public int finish() {
    advanceTo(Kernel.NEVER);
    return computer
        .status()
        .orElseThrow(() -> computer.stop("it waits for an interrupt, but nothing can raise one"));
  }

  /** The same, with a trace of the start and the statistics. A crash leaves only the trace. */
  public int finishInto(Path folder) {
    try (ExportFolder files = new ExportFolder(folder)) {
      int status;
      try {
        trace(files.staged(RunFolder.TRACE));
        status = finish();
      } catch (StalledException crash) {
        files.commit();
        throw crash;
      }
      Files.writeString(
          files.staged(RunFolder.STATS),
          StatisticsJson.writeBare(
              RunStatistics.ofBare(String.valueOf(file.getFileName()), simulation), status));
      files.commit();
      return status;
    } catch (IOException e) {
      throw RunFolder.unwritable(folder, e);
    } catch (UncheckedIOException e) {
      throw RunFolder.unwritable(folder, requireNonNull(e.getCause()));
    }
  }

  private void trace(Path vcd) throws IOException {
    try (OutputStream out = Files.newOutputStream(vcd)) {
      Tracer tracer =
          Tracer.open(kernel, simulation.signals(), new VcdWriter(out, simulation.clock()), 0);
      tracer.stopAfter(RunOptions.DEFAULT.trace().changes());
      try {
        while (tracer.fullAt() == Kernel.NEVER && kernel.nextDue() != Kernel.NEVER) {
          advanceTo(kernel.nextDue() + GLANCE);
        }
      } finally {
        tracer.flush(kernel.now() + 1);
        tracer.close(kernel.now());
      }
    }
  }

  private void advanceTo(long end) {
    if (kernel.runUntil(Math.min(end, LongMath.saturatedAdd(maxCycles, 1))) && end > maxCycles) {
      throw computer.stop(
          "it has not ended in " + maxCycles + " cycles, the limit set by --max-cycles");
    }
  }
}
