package dbmsim.configs.inspect.verilog;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.MoreCollectors;
import dbmsim.configs.run.Execution;
import dbmsim.core.kernel.Kernel;
import dbmsim.core.model.Counter;
import dbmsim.core.model.Part;
import dbmsim.core.model.Simulation;
import dbmsim.core.model.State;
import dbmsim.core.signal.Detail;
import dbmsim.core.signal.Probe;
import dbmsim.core.signal.Signal;
import dbmsim.core.signal.TraceSink;
import dbmsim.core.signal.Tracer;
import dbmsim.core.signal.WideSignal;
import dbmsim.devices.parts.dbcp.Commands;
import dbmsim.devices.parts.dbcp.Coprocessor;
import dbmsim.devices.parts.dbcp.filter.FilterUnit;
import dbmsim.devices.parts.dbcp.microcode.Control;
import dbmsim.devices.parts.dbcp.microcode.Microprogram;
import dbmsim.devices.parts.dbcp.microcode.Nanoword;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Watches the first coprocessor a cycle at a time, and writes its filter unit's vectors.
 *
 * <p>The registers are the traced signals. The control lines are those of the microinstruction at
 * {@code upc}, in the cycle in which the count of microinstructions rises: {@code upc} alone also
 * shows an instruction that still waits, and does not show one that jumps to itself.
 */
final class FilterRecorder implements TraceSink {
  private static final String UNIT = "dbcp0";
  private static final Pattern OUTPUT =
      Pattern.compile(
          UNIT + "\\.(?:(key|key_valid|sp|side|identical)|(coder|sat|hac)(\\d+)\\.(\\w+))");
  private static final ImmutableList<String> FLAGS =
      ImmutableList.of("ready", "wanted", "paired", "exhausted", "sieved");

  private record Output(Probe probe, String name, int level) {}

  private final Execution execution;
  private final Microprogram program;
  private final Vectors vectors;
  private final Coprocessor coprocessor;
  private final Counter instructions;
  private final Signal upc;
  private final Signal command;
  private final WideSignal key;
  private final List<Output> outputs = new ArrayList<>();
  private final int[] flags = new int[FLAGS.size()];
  private long reported;
  private long issued;
  private boolean working;

  FilterRecorder(Execution execution, Microprogram program, Vectors vectors) {
    this.execution = execution;
    this.program = program;
    this.vectors = vectors;
    Simulation simulation = execution.simulation();
    coprocessor = (Coprocessor) named(simulation.parts(), Part::name, "");
    instructions = named(simulation.counters(), Counter::name, ".microinstructions");
    upc = (Signal) named(simulation.signals(), Probe::name, ".upc");
    command = (Signal) named(simulation.signals(), Probe::name, ".command");
    key = (WideSignal) named(simulation.signals(), Probe::name, ".key");
    for (Probe probe : simulation.signals()) {
      Matcher name = OUTPUT.matcher(probe.name());
      // A detail shows the inside of a unit, for which the Verilog has no port.
      if (name.matches() && !(probe instanceof Detail)) {
        outputs.add(
            name.group(1) != null
                ? new Output(probe, name.group(1), 0)
                : new Output(
                    probe, name.group(2) + "_" + name.group(4), Integer.parseInt(name.group(3))));
      }
    }
    Arrays.fill(flags, -1);
  }

  /** Records from the cycle after the host's first command to the unit, and gives the cycles. */
  long record(long limit) {
    Kernel kernel = execution.simulation().kernel();
    while (!execution.isOver() && command.valueAt(execution.cycle()) == 0) {
      execution.advanceTo(kernel.nextDue() + 1);
    }
    long first = execution.cycle();
    Tracer tracer = Tracer.open(kernel, outputs.stream().map(Output::probe).toList(), this, first);
    long cycle = first;
    for (; !execution.isOver() && cycle - first < limit; cycle++) {
      execution.advanceTo(cycle + 1);
      writeControls(cycle);
      tracer.flush(cycle + 1);
      writeFlags(cycle);
    }
    tracer.close(cycle);
    return cycle - first;
  }

  private void writeControls(long cycle) {
    boolean wasWorking = working;
    working = coprocessor.stateAt(cycle).kind() != State.Kind.IDLE;
    if (working && !wasWorking) {
      boolean resumes = (command.valueAt(cycle) & Commands.OPCODE) == Commands.RESUME;
      vectors.add(cycle, "start", 0, resumes ? 1 : 0);
    }
    if (instructions.value() == issued) {
      return;
    }
    issued = instructions.value();
    Nanoword word =
        program.nanoRom().get(program.microRom().get((int) upc.valueAt(cycle)).nanoword());
    for (Control line : Control.values()) {
      if (line == Control.HASH && word.raises(line)) {
        vectors.add(cycle, "hash", 0, new long[] {key.word(0), key.word(1)});
      } else if (line != Control.SEND && word.raises(line)) {
        vectors.add(cycle, Ascii.toLowerCase(line.name()), 0, 1);
      }
    }
  }

  /** The flags as the sequencer would find them in the next cycle. */
  private void writeFlags(long cycle) {
    FilterUnit unit = coprocessor.filter();
    boolean ready = unit.readyAt() <= cycle + 1;
    boolean[] now = {
      ready, unit.isWanted(), unit.isPaired(), unit.isExhausted(), ready && unit.isSieved()
    };
    for (int i = 0; i < flags.length; i++) {
      int value = now[i] ? 1 : 0;
      if (value != flags[i]) {
        flags[i] = value;
        vectors.add(cycle, FLAGS.get(i), 0, value);
      }
    }
  }

  @Override
  public void begin(List<Probe> signals) {}

  @Override
  public void cycle(long cycle) {
    reported = cycle;
  }

  @Override
  public void change(int signal, long[] words) {
    Output output = outputs.get(signal);
    vectors.add(reported, output.name(), output.level(), words);
  }

  @Override
  public void end(long cycle) {
    vectors.end(cycle);
  }

  private static <T> T named(List<T> all, Function<T, String> name, String suffix) {
    return all.stream()
        .filter(each -> name.apply(each).equals(UNIT + suffix))
        .collect(MoreCollectors.onlyElement());
  }
}
