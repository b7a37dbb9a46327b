package dbmsim.configs.inspect.verilog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import com.google.common.io.Resources;
import dbmsim.configs.input.io.AtomicFile;
import dbmsim.configs.input.io.ExportFolder;
import dbmsim.configs.input.machine.MachineSpec;
import dbmsim.configs.input.workload.LoadedQuery;
import dbmsim.configs.run.Execution;
import dbmsim.configs.run.RunSpec;
import dbmsim.core.BadInputException;
import dbmsim.core.param.ParameterException;
import dbmsim.core.param.Type;
import dbmsim.devices.grace.GraceDesign;
import dbmsim.devices.grace.processing.SortingProcessor;
import dbmsim.devices.himod.HimodDesign;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * An export that has been written: a unit's Verilog, its ROMs, and a bench with a run's vectors.
 *
 * @param top the top module
 * @param length how many clocks the bench replays
 * @param clocks what they are called: cycles or steps
 */
public record VerilogExport(String top, long length, String clocks) {
  private static final Pattern PARAMETER = Pattern.compile("(parameter (\\w+) = )\\d+");

  /**
   * Runs {@code spec} for at most {@code limit} clocks of its unit, and writes the files.
   *
   * @throws BadInputException if there is no Verilog for the machine, or the run does not use it
   */
  public static VerilogExport write(
      RunSpec spec, long limit, Path folder, Consumer<String> warnings) {
    Circuit circuit = circuitOf(spec.machine());
    LoadedQuery data = spec.workload().loadData(warnings);
    Execution execution = Execution.of(spec, data.query());
    data.evaluate(warnings); // Refuses a join that is too large.
    try (ExportFolder files = new ExportFolder(folder)) {
      long length;
      try (Writer out = Files.newBufferedWriter(files.staged(Vectors.FILE))) {
        length = circuit.record(execution, limit, new Vectors(out));
      }
      if (length == 0) {
        throw new BadInputException(
            spec.workload().name()
                + ": the run never uses the "
                + circuit.top().replace('_', ' ')
                + ", so there is nothing to replay. Choose a workload with a join.");
      }
      writeSources(circuit, files);
      files.commit();
      return new VerilogExport(circuit.top(), length, circuit.clocks());
    } catch (IOException e) {
      throw unwritable(folder, e);
    } catch (UncheckedIOException e) {
      throw unwritable(folder, requireNonNull(e.getCause()));
    }
  }

  private static Circuit circuitOf(MachineSpec machine) {
    if (machine.design() instanceof GraceDesign grace) {
      if (grace.processors() instanceof SortingProcessor processor) {
        return new SorterCircuit(processor);
      }
      String type = grace.processors().getClass().getAnnotation(Type.class).name();
      throw machine.locate(
          new ParameterException(
              "processors.type", "there is no Verilog for '" + type + "', only for 'sorter'"));
    }
    if (machine.design() instanceof HimodDesign himod) {
      try {
        return new FilterCircuit(himod);
      } catch (ParameterException e) {
        throw machine.locate(e);
      }
    }
    throw new BadInputException(
        machine.name()
            + ": there is no Verilog for the architecture '"
            + machine.architecture().name()
            + "', only for himod's filter unit and grace's sorter.");
  }

  private static void writeSources(Circuit circuit, ExportFolder files) throws IOException {
    ImmutableMap<String, Long> values = circuit.parameters();
    for (String module : List.of(circuit.top(), circuit.top() + "_tb")) {
      String text =
          PARAMETER
              .matcher(source(module))
              .replaceAll(found -> "$1" + requireNonNull(values.get(found.group(2))));
      Files.writeString(files.staged(module + ".v"), text);
    }
    for (String module : circuit.modules()) {
      Files.writeString(files.staged(module + ".v"), source(module));
    }
    for (Map.Entry<String, String> rom : circuit.roms().entrySet()) {
      Files.writeString(files.staged(rom.getKey()), rom.getValue());
    }
  }

  private static String source(String module) throws IOException {
    return Resources.toString(
        Resources.getResource(VerilogExport.class, "/dbmsim/verilog/" + module + ".v"), UTF_8);
  }

  private static BadInputException unwritable(Path folder, IOException e) {
    return AtomicFile.refusal(folder, "cannot write there: " + AtomicFile.cause(e));
  }
}
