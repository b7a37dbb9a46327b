package dbmsim.devices.himod;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import dbmsim.core.BadInputException;
import dbmsim.core.machine.Machine;
import dbmsim.core.model.Scope;
import dbmsim.core.model.Simulation;
import dbmsim.core.model.State;
import dbmsim.core.param.ParameterException;
import dbmsim.core.plan.Side;
import dbmsim.core.plan.Step;
import dbmsim.core.relation.Relation;
import dbmsim.devices.dbcp.Coprocessor;
import dbmsim.devices.m68k.Bus;
import dbmsim.devices.m68k.Memory;
import dbmsim.devices.m68k.Processor;
import dbmsim.devices.m68k.Routine;
import dbmsim.devices.microcode.Microprogram;
import dbmsim.devices.software.ListBuilder;
import dbmsim.devices.software.Merge;
import dbmsim.devices.software.Selection;
import dbmsim.devices.software.TupleList;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A HIMOD machine with its query. The relations start in main memory as linked lists. The host runs
 * the plan a step at a time: it selects by itself, and for a join it merges while the coprocessor
 * filters.
 */
final class Himod implements Machine {
  private static final int COPROCESSOR_ID = 1;

  private final HimodDesign design;
  private final Memory memory;
  private final Processor host;
  private final Microprogram microprogram;
  private final Coprocessor coprocessor;
  private final CoprocessorDriver driver;
  private final State selecting;
  private final Merge.Accounts merging;
  private int jobs;
  private @Nullable TupleList result;

  Himod(HimodDesign design, Simulation simulation, Step plan) {
    this.design = design;
    memory = new Memory(simulation.scope("memory"), design.memory().size());
    Bus bus = new Bus(simulation.scope("bus"), design.bus(), memory, design.memory().waitStates());
    Scope hostScope = simulation.scope("host");
    host = new Processor(hostScope, bus);
    selecting = host.busy("selecting", "tests tuples against a condition");
    merging = Merge.Accounts.declare(hostScope, host);
    State commanding = host.busy("commanding", "talks to the back-end");
    State backendWait = host.waiting("backend_wait", "the back-end to find a group");
    microprogram = Microprogram.of(design.backend().microcode());
    coprocessor =
        new Coprocessor(
            simulation.scope("dbcp0"), COPROCESSOR_ID, design.backend(), microprogram, bus);
    driver =
        new CoprocessorDriver(
            coprocessor, COPROCESSOR_ID, design.host().waitBy(), memory, commanding, backendWait);
    host.start(compile(plan).apply(this::finish), backendWait);
  }

  /** Software that makes a list, once it is told what to do with it. */
  private interface Program {
    Routine apply(Function<TupleList, Routine> then);
  }

  private Program compile(Step step) {
    if (step instanceof Step.Scan scan) {
      TupleList list = TupleList.load(scan.relation(), memory);
      return then -> then.apply(list);
    } else if (step instanceof Step.Filter filter) {
      Program from = compile(filter.from());
      return then -> from.apply(list -> Selection.of(filter.test(), list, selecting, then));
    }
    if (!(step instanceof Step.Join join)) {
      throw new BadInputException(
          "HIMOD runs select and join, but the query has " + operatorOf(step) + ".");
    }
    int entry = entry("join");
    jobs++;
    Program source = compile(join.source().step());
    Program target = compile(join.target().step());
    return then ->
        source.apply(sources -> target.apply(targets -> join(join, entry, sources, targets, then)));
  }

  /** A reshaping only ever follows a fold or feeds one, and a fold is refused before its inputs. */
  private static String operatorOf(Step step) {
    return step instanceof Step.Fold fold ? fold.operator() : operatorOf(step.inputs().get(0));
  }

  private Routine join(
      Step.Join join,
      int entry,
      TupleList source,
      TupleList target,
      Function<TupleList, Routine> then) {
    ListBuilder output = new ListBuilder(join.schema(), memory);
    Merge merge =
        new Merge(join, source.size() + target.size(), design.host().screening(), merging, output);
    Routine filtering =
        driver.filter(entry, source, target, merge::group, cpu -> then.apply(output.finish(cpu)));
    return driver.describeKey(
        Side.SOURCE,
        join.source().key(),
        driver.describeKey(Side.TARGET, join.target().key(), filtering));
  }

  private int entry(String label) {
    Integer address = microprogram.labels().get(label);
    if (address == null) {
      throw new ParameterException(
          "backend.microcode",
          microprogram.name() + " has no label '" + label + "' at which to start");
    }
    return address;
  }

  private Routine finish(TupleList list) {
    result = list;
    return Routine.HALT;
  }

  @Override
  public boolean finished() {
    return result != null && host.isHalted();
  }

  @Override
  public Relation result() {
    return requireNonNull(result).unload(memory);
  }

  @Override
  public long loadCycles() {
    return 0;
  }

  @Override
  public double progress() {
    return coprocessor.jobsDone() / Math.max(1, jobs);
  }

  @Override
  public ImmutableList<String> notes() {
    return ImmutableList.of();
  }
}
