package dbmsim.configs.run;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.collect.ImmutableList;
import com.google.common.graph.Traverser;
import com.google.common.math.LongMath;
import dbmsim.configs.report.Operator;
import dbmsim.core.StalledException;
import dbmsim.core.kernel.Kernel;
import dbmsim.core.machine.Design;
import dbmsim.core.machine.Machine;
import dbmsim.core.model.Part;
import dbmsim.core.model.Sampler;
import dbmsim.core.model.Simulation;
import dbmsim.core.model.State;
import dbmsim.core.param.ParameterException;
import dbmsim.core.plan.Planner;
import dbmsim.core.plan.Repertoire;
import dbmsim.core.plan.Step;
import dbmsim.core.query.Query;
import dbmsim.core.signal.Probe;
import dbmsim.core.signal.TraceSink;
import dbmsim.core.signal.Tracer;
import dbmsim.core.trace.Window;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * A machine at work on a query, which its owner moves forward in steps. Whatever looks at a run
 * does so between steps, so the kernel's loop has no checks of its own. How a run is cut into steps
 * never changes it.
 */
public final class Execution {
  /** The most cycles in a slice, counted from its first event so that idle time costs nothing. */
  private static final long SLICE = 1 << 18;

  /** How far a run may go beyond the cycle in which a condition comes true. */
  private static final long GLANCE = 1 << 10;

  private final Simulation simulation;
  private final Kernel kernel;
  private final Step plan;
  private final Machine machine;
  private final long maxCycles;
  private final long storedBytes;
  private final List<Sampler> samplers = new ArrayList<>();
  private long cycle;
  private boolean over;

  /** Builds the machine. Nothing is simulated yet. */
  public Execution(Design design, Query query, long maxCycles) {
    this(design, query, maxCycles, (simulation, plan) -> {});
  }

  /** The same, but {@code prepare} is shown the plan and the simulation before that has parts. */
  public Execution(
      Design design, Query query, long maxCycles, BiConsumer<Simulation, Step> prepare) {
    this.simulation = new Simulation(design.clock());
    this.kernel = simulation.kernel();
    this.plan = Planner.plan(query, design.removesColumns());
    Repertoire.require(plan, design.repertoire());
    Map<String, Long> relations = new HashMap<>();
    Traverser.forTree(Step::inputs)
        .depthFirstPreOrder(plan)
        .forEach(
            step -> {
              if (step instanceof Step.Scan scan) {
                relations.merge(scan.name(), scan.relation().bytes(), Math::min);
              }
            });
    this.storedBytes = relations.values().stream().mapToLong(Long::longValue).sum();
    prepare.accept(simulation, plan);
    this.machine = design.build(simulation).start(plan);
    this.maxCycles = maxCycles;
  }

  /** Builds the spec's machine for {@code query}, which is its workload's, already loaded. */
  public static Execution of(RunSpec spec, Query query) {
    return of(spec, query, (simulation, plan) -> {});
  }

  public static Execution of(RunSpec spec, Query query, BiConsumer<Simulation, Step> prepare) {
    try {
      return new Execution(spec.machine().design(), query, spec.options().maxCycles(), prepare);
    } catch (ParameterException e) {
      throw spec.machine().locate(e);
    }
  }

  public Simulation simulation() {
    return simulation;
  }

  /** The size of the stored relations that the query reads, each counted once. */
  long storedBytes() {
    return storedBytes;
  }

  /** Each operator's rows and cycles, once the run has finished. */
  ImmutableList<Operator> operators() {
    return Operator.tree(plan, machine.tallies());
  }

  public Machine machine() {
    return machine;
  }

  /** The cycles simulated so far; once the run is over, its length. */
  public long cycle() {
    return cycle;
  }

  /** Whether the run has finished or stalled. */
  public boolean isOver() {
    return over;
  }

  /** Lets {@code sampler} look at each cycle that it asks for, from now until the run is over. */
  public void add(Sampler sampler) {
    checkState(sampler.nextCycle() > cycle, "cycle %s has passed", sampler.nextCycle());
    samplers.add(sampler);
  }

  /**
   * Simulates every cycle before {@code end}, or to the end of the run if that comes first.
   *
   * @throws StalledException on a deadlock or a fault, or past the most cycles allowed
   */
  public void advanceTo(long end) {
    while (!over && cycle < end) {
      long stop = end;
      for (Sampler sampler : samplers) {
        stop = Math.min(stop, sampler.nextCycle());
      }
      step(stop);
      for (Sampler sampler : samplers) {
        if (!over && sampler.nextCycle() == cycle) {
          sampler.sample();
        }
      }
    }
  }

  /** Like {@link #advanceTo(long)}, in slices, after each of which {@code observer} may look. */
  public void advanceTo(long end, Consumer<Execution> observer) {
    while (!over && cycle < end) {
      advanceTo(Math.min(end, LongMath.saturatedAdd(kernel.nextDue(), SLICE)));
      observer.accept(this);
    }
  }

  /** Simulates until {@code done} holds, or a little further, and lets {@code observer} look. */
  void advanceUntil(BooleanSupplier done, Consumer<Execution> observer) {
    while (!over && !done.getAsBoolean()) {
      long sliceEnd = LongMath.saturatedAdd(kernel.nextDue(), SLICE);
      do {
        advanceTo(LongMath.saturatedAdd(kernel.nextDue(), GLANCE));
      } while (!over && cycle < sliceEnd && !done.getAsBoolean());
      observer.accept(this);
    }
  }

  /**
   * Simulates to the end of {@code window} and tells {@code sink} what the signals did in it. The
   * sink hears nothing if the run ends before the window opens. A stall ends the trace properly.
   * The simulation may go a little beyond a window that counts changes.
   */
  public void trace(
      Window window, List<Probe> signals, TraceSink sink, Consumer<Execution> observer) {
    if (window.isEmpty()) {
      return;
    }
    checkState(over || cycle <= window.from(), "cycle %s has passed", window.from());
    advanceTo(window.from(), observer);
    if (over) {
      return;
    }
    Tracer tracer = Tracer.open(kernel, signals, sink, window.from());
    tracer.stopAfter(window.changes());
    try {
      if (window.countsChanges()) {
        advanceUntil(() -> tracer.fullAt() != Kernel.NEVER, observer);
      } else {
        advanceTo(window.to(), observer);
      }
    } catch (StalledException stall) {
      close(tracer);
      throw stall;
    }
    close(tracer);
  }

  private void step(long end) {
    boolean eventsRemain;
    try {
      eventsRemain = kernel.runUntil(end > maxCycles ? maxCycles + 1 : end);
    } catch (StalledException fault) {
      stopAt(kernel.now());
      throw fault;
    }
    if (!eventsRemain) {
      stopAt(kernel.now());
      if (!machine.finished()) {
        throw simulation.deadlock();
      }
    } else if (end > maxCycles) {
      stopAt(maxCycles);
      throw tooLong();
    } else {
      cycle = end;
    }
  }

  private void close(Tracer tracer) {
    if (over) {
      tracer.flush(cycle + 1); // The last instant shows how the machine was left.
    }
    tracer.close(cycle);
  }

  private void stopAt(long last) {
    cycle = last;
    over = true;
  }

  private StalledException tooLong() {
    StringBuilder text =
        new StringBuilder("stopped at cycle " + maxCycles + ", the limit set by --max-cycles.");
    for (Part part : simulation.parts()) {
      State state = part.stateAt(maxCycles);
      if (state.kind() != State.Kind.IDLE) {
        text.append("\n  " + part.name() + " (" + state.name() + ") " + state.description());
      }
    }
    return new StalledException(text.toString());
  }
}
