package dbmsim.devices.grace.processing;

import dbmsim.core.machine.Cost;
import dbmsim.core.machine.Diagram;
import dbmsim.core.model.Scope;
import dbmsim.core.param.ParameterException;
import dbmsim.devices.grace.control.Chassis;
import dbmsim.devices.grace.control.ControlModule;
import dbmsim.devices.grace.control.Engine;
import dbmsim.devices.grace.control.Operator;
import dbmsim.devices.grace.control.Task;
import dbmsim.devices.grace.staging.Banks;
import dbmsim.devices.grace.staging.Outstanding;
import dbmsim.devices.parts.bank.Tour;
import dbmsim.devices.parts.bank.Tuple;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives each bucket to a processor, which gathers it from the banks. Every bank serves the buckets
 * in order, so processors that visit them all flow through them like data through a pipeline
 * (Kitsuregawa et al., 1983, Figure 4).
 */
public final class BucketPipeline implements Engine {
  /** Which processors may take a bucket. */
  public enum Allocation {
    /** Whichever is free first. It visits every bank. */
    POOLED,
    /** Those of the bucket's home bank. They visit another only for what overflowed. */
    DEDICATED
  }

  /** A task, its size, its number in traces, and the visits that will gather its tuples. */
  private record Trip(Task task, int tuples, int number, Tour tour) {}

  /** Some processors, and the buckets that only they may take. */
  private final class Pool {
    final ArrayDeque<ProcessingModule> free = new ArrayDeque<>();
    final ArrayDeque<Trip> waiting = new ArrayDeque<>();

    /** The processor whose program the next task continues, so that no other may take it. */
    @Nullable ProcessingModule midStream;

    int size;

    boolean dispatch() {
      ProcessingModule processor = midStream == null ? free.peek() : midStream;
      if (waiting.isEmpty() || processor == null || !free.remove(processor)) {
        return false;
      }
      Trip trip = waiting.remove();
      midStream = trip.task().last() ? null : processor;
      processor.begin(
          trip.task(),
          trip.tuples(),
          trip.number(),
          () -> {
            free.add(processor);
            control.outstanding().done();
            control.wake();
          });
      trip.tour().start(processor.reader());
      return true;
    }
  }

  private final ControlModule control;
  private final Banks banks;
  private final BucketProcessor parameters;
  private final TupleUnitParameters unit;
  private final Allocation allocation;
  private final int processors;
  private final List<Pool> pools = new ArrayList<>();
  private @Nullable Pool continued;
  private int trips;

  /** Builds the processing modules. */
  public BucketPipeline(
      Chassis chassis,
      BucketProcessor parameters,
      TupleUnitParameters unit,
      Allocation allocation) {
    this.unit = unit;
    this.parameters = parameters;
    this.allocation = allocation;
    control = chassis.control();
    banks = chassis.storage().banks();
    processors = count(parameters, banks.modules().size());
    int poolCount = allocation == Allocation.POOLED ? 1 : banks.modules().size();
    for (int n = 0; n < processors; n++) {
      if (n < poolCount) {
        pools.add(new Pool());
      }
      Scope scope = chassis.simulation().scope("processor" + n);
      Pool pool = pools.get(n % poolCount);
      pool.size++;
      pool.free.add(
          new ProcessingModule(
              scope, parameters, unit, chassis.processing().station(scope), chassis));
    }
  }

  /** The cost of all the processing modules. */
  public static Cost cost(
      BucketProcessor processor, TupleUnitParameters unit, int banks, Cost hashingUnit) {
    return processor
        .cost()
        .plus(unit.cost(processor))
        .plus(Cost.PROCESSOR)
        .plus(hashingUnit)
        .times(count(processor, banks));
  }

  /** The processing modules in the diagram. */
  public static Diagram.Tier tier(BucketProcessor processor, int banks) {
    return Diagram.Tier.of(
        "Processing modules",
        count(processor, banks),
        n ->
            processor
                .block("processor" + n)
                .inner("tuple unit", "tmu")
                .inner("hashing unit", "outlet"));
  }

  /** The number of processing modules. */
  public static int count(BucketProcessor processor, int banks) {
    return processor.count().orElse(2 * banks);
  }

  @Override
  public int capacity(Operator operator) {
    int capacity = parameters.capacity(operator.recordBytes(), GroupedProgram.entryBytes(operator));
    ParameterException.require(
        capacity >= 2,
        "processors",
        "a processor must hold two records of " + operator.recordBytes() + " bytes");
    return capacity;
  }

  @Override
  public boolean scatters() {
    return unit.scatter();
  }

  @Override
  public int leastTasks() {
    return processors * parameters.bucketsEach();
  }

  @Override
  public void submit(List<Task> tasks) {
    Outstanding outstanding = control.outstanding();
    for (Task task : tasks) {
      Pool pool = continued == null ? pools.get(poolOf(task.tuples())) : continued;
      continued = task.last() ? null : pool;
      Tour tour =
          new Tour(
              banks.modules(),
              task.tuples(),
              ++trips,
              task.afterReading(),
              /* everyBank= */ allocation == Allocation.POOLED,
              outstanding::done);
      pool.waiting.add(new Trip(task.withoutTuples(), task.tuples().size(), trips, tour));
      outstanding.add(); // until it has left the last bank
      outstanding.add(); // until its processor is done
    }
  }

  @Override
  public boolean dispatch() {
    for (Pool pool : pools) {
      if (pool.dispatch()) {
        return true;
      }
    }
    return false;
  }

  @Override
  public List<Integer> poolSizes() {
    return pools.stream().map(pool -> pool.size).toList();
  }

  @Override
  public int poolOf(List<Tuple> tuples) {
    return tuples.isEmpty() ? 0 : banks.homeOf(tuples.get(0)) % pools.size();
  }
}
