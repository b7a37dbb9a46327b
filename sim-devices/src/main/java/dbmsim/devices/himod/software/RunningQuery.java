package dbmsim.devices.himod.software;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import dbmsim.core.StalledException;
import dbmsim.core.machine.Machine;
import dbmsim.core.machine.StepTally;
import dbmsim.core.plan.Step;
import dbmsim.core.relation.Relation;
import dbmsim.devices.parts.m68k.BusError;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A plan that a host's firmware is working on. It only watches, and reads the result. */
public final class RunningQuery implements Machine {
  /** Whatever brings equal keys together for the host. */
  public interface Grouper {
    /** How the summary says where an operator ran, such as "on the host, by hashing". */
    String place();

    /** Insists, before the run starts, that it can do this join or fold. */
    default void check(Step step) {}

    /** Starts its processors, once every step is checked. It may still allocate memory. */
    default void start() {}

    /** Whether this step's records come from its disks, selected and reshaped there. */
    default boolean holds(Step step) {
      return false;
    }

    /** The rows that its own processors have counted for the step with a number. */
    default long rows(int number) {
      return 0;
    }

    /** A guess at how much of the running operator is done. */
    default double shareDone() {
      return 0;
    }

    /** The cycles that staging from disk took before the first operator. */
    default long loadCycles() {
      return 0;
    }

    /** The result as it lies on its disks, if it ends there. */
    default Optional<Relation> storedResult() {
      return Optional.empty();
    }
  }

  private static final String ON_THE_HOST = "on the host";

  private final PlanImage plan;
  private final Firmware host;
  private final Grouper grouper;
  private final StepTallies tallies;
  private final Map<String, Set<String>> operatorsByPlace = new LinkedHashMap<>();

  /** Opens the heap of the host's image, which holds the plan, and starts the host. */
  public RunningQuery(PlanImage plan, Firmware host, Grouper grouper) {
    this.plan = plan;
    this.host = host;
    this.grouper = grouper;
    tallies = host.timeSteps();
    plan.steps().forEach(placed -> survey(placed.step()));
    grouper.start();
    host.image().open(plan);
    host.start();
  }

  @Override
  public boolean finished() {
    return host.processor().isHalted();
  }

  @Override
  public Relation result() {
    try {
      return grouper.storedResult().orElseGet(() -> plan.result(host.image().resultAddress()));
    } catch (BusError e) {
      throw new StalledException(
          "the host's program left a result list with a bad link: " + e.getMessage());
    }
  }

  @Override
  public long loadCycles() {
    return grouper.loadCycles();
  }

  @Override
  public double progress() {
    double done = Integer.toUnsignedLong(host.image().groupingsDone()) + grouper.shareDone();
    return Math.min(1, done / Math.max(1, plan.groupings()));
  }

  /** A sentence for each place, naming the operators that ran there. */
  @Override
  public ImmutableList<String> notes() {
    return operatorsByPlace.entrySet().stream()
        .map(place -> String.join(", ", place.getValue()) + " ran " + place.getKey() + ".")
        .collect(toImmutableList());
  }

  @Override
  public ImmutableList<StepTally> tallies() {
    return tallies.of(
        plan.steps().reverse().get(0), at -> plan.rows(at.number()) + grouper.rows(at.number()));
  }

  private void survey(Step step) {
    if (step instanceof Step.Filter || step instanceof Step.Compute) {
      note(step.operator(), grouper.holds(step) ? "at the disks" : ON_THE_HOST);
    } else if (step instanceof Step.Fold fold) {
      grouping(step, fold.operator(), fold.source());
    } else if (step instanceof Step.Join join) {
      grouping(step, join.operator(), join.source());
    } else if (step instanceof Step.Sort || step instanceof Step.Concat) {
      note(step.operator(), ON_THE_HOST);
    }
  }

  private void grouping(Step step, String operator, Step.Operand source) {
    if (source.key().fields().isEmpty()) {
      note(operator, ON_THE_HOST);
    } else {
      grouper.check(step);
      note(operator, grouper.place());
    }
  }

  private void note(String operator, String place) {
    operatorsByPlace.computeIfAbsent(place, unused -> new LinkedHashSet<>()).add(operator);
  }
}
