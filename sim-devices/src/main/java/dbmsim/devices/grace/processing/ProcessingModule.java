package dbmsim.devices.grace.processing;

import static com.google.common.base.Preconditions.checkState;

import dbmsim.core.kernel.Cause;
import dbmsim.core.kernel.Pacer;
import dbmsim.core.model.BoundedQueue;
import dbmsim.core.model.Component;
import dbmsim.core.model.Counter;
import dbmsim.core.model.Scope;
import dbmsim.core.model.State;
import dbmsim.core.signal.Notation;
import dbmsim.core.signal.Signal;
import dbmsim.devices.grace.control.Chassis;
import dbmsim.devices.grace.control.Task;
import dbmsim.devices.grace.manipulation.TupleManipulationUnit;
import dbmsim.devices.grace.staging.Outlet;
import dbmsim.devices.parts.bank.Tuple;
import dbmsim.devices.parts.bank.Visit;
import dbmsim.devices.parts.ring.Ring;
import java.util.ArrayDeque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A processing module (Kitsuregawa et al., 1983, section 4.2). A bucket goes through its {@link
 * Grouper}, which in the paper is a sorter, then the tuple manipulation unit and the hashing unit.
 * The grouper takes a step for each record that arrives, and afterwards runs freely until it is
 * empty.
 *
 * <p>A join's tuples for which the unit has no room wait in the places that they left in the
 * grouper's memory. When the bucket has passed, they go through as a bucket of their own.
 */
public final class ProcessingModule extends Component {
  private static final int INPUT_QUEUE = 4;
  private static final int OUTLET_BYTES = 1024;

  /** Leaves room for the delay of a pipeline, however small the bucket. */
  private static final int SPARE_STEPS = 64;

  private final BoundedQueue<Tuple> input;
  private final Visit.Reader reader;
  private final Grouper grouper;
  private final Pacer pacer;
  private final TupleUnitParameters unit;
  private final ArrayDeque<Tuple> returned = new ArrayDeque<>();
  private final TupleManipulationUnit manipulation;
  private final State gathering = busy("gathering", "sorts or looks up a bucket as it comes in");
  private final State emitting = busy("emitting", "gives out its sorted bucket");
  private final State bankWait = waiting("bank_wait", "a bank to send the next tuple");
  private final State resultWait = waiting("result_wait", "its tuple manipulation unit");
  private final Signal bucketSignal;
  private final Counter largestBucket;
  private final Counter tuplesReturned;
  private @Nullable SorterListener listener;

  /** Null while tuples bypass the grouper, for a program that takes them in any order. */
  private @Nullable GroupedProgram grouped;

  private int recordBytes;
  private int toGather;
  private int toEmit;
  private int emptySteps;
  private int mostEmptySteps;

  ProcessingModule(
      Scope scope,
      BucketProcessor parameters,
      TupleUnitParameters unit,
      Ring.Station station,
      Chassis chassis) {
    super(scope);
    this.unit = unit;
    input = new BoundedQueue<>(kernel, INPUT_QUEUE);
    reader = new Visit.Reader(input, station);
    pacer = new Pacer(kernel, parameters.recordRate().byteTime(scope.clock()));
    manipulation =
        new TupleManipulationUnit(
            scope.child("tmu"),
            parameters.rate(),
            new Outlet(scope.child("outlet"), station, chassis.storage(), OUTLET_BYTES),
            chassis.calculator());
    bucketSignal =
        scope.signal("bucket", 32, Notation.DECIMAL, "The bucket in hand, from 1; 0 for none.");
    grouper = parameters.build(scope);
    for (State stepping : List.of(gathering, emitting)) {
      grouper.govern(stepping.governedBy(parameters.recordRate()).governedBy("processors.count"));
    }
    largestBucket = scope.counter("largest_bucket", "tuples", "The most tuples in one bucket.");
    tuplesReturned =
        scope.counter(
            "tuples_returned",
            "tuples",
            "Tuples sorted again, because their key's sources did not fit tuple_unit.memory.");
  }

  /** Shows {@code observer} every bucket that the sorter begins from now on. */
  public void listen(SorterListener observer) {
    listener = observer;
  }

  Visit.Reader reader() {
    return reader;
  }

  void begin(Task task, int tuples, int number, Runnable whenDone) {
    bucketSignal.set(number);
    run(task, tuples, whenDone);
  }

  private void run(Task task, int tuples, Runnable whenDone) {
    grouped = task.sorted() ? new GroupedProgram(task, unit) : null;
    recordBytes = task.operator().recordBytes();
    toGather = tuples;
    toEmit = toGather;
    mostEmptySteps = toGather + SPARE_STEPS;
    if (grouped != null) {
      grouper.begin(toGather, task.operator().order());
      largestBucket.raiseTo(toGather);
      if (listener != null) {
        listener.begin(toGather, task.operator());
      }
    }
    manipulation.begin(
        grouped == null ? task.program() : grouped,
        toGather,
        task.last(),
        () -> finish(task, whenDone));
    wake();
  }

  private void finish(Task task, Runnable whenDone) {
    if (grouped == null || grouped.returned().isEmpty()) {
      bucketSignal.set(0);
      whenDone.run();
    } else {
      returned.addAll(grouped.returned());
      tuplesReturned.add(returned.size());
      run(task, returned.size(), whenDone);
    }
  }

  @Override
  protected void fire() {
    if (toEmit == 0) {
      sleep(idle);
    } else if (!manipulation.input().hasRoomFor(this)) {
      sleep(resultWait);
    } else if (toGather == 0) {
      step(null, emitting);
    } else if (!returned.isEmpty() || input.hasItemFor(this)) {
      toGather--;
      step(returned.isEmpty() ? input.take() : returned.remove(), gathering);
    } else {
      sleep(bankWait);
    }
  }

  private void step(@Nullable Tuple in, State state) {
    long cycles = pacer.take(recordBytes);
    Tuple out = in;
    if (grouped != null) {
      if (in != null) {
        in.tell(name(), "takes it in, to bring equal keys together");
      }
      Grouper.Step step = grouper.step(in);
      cycles += step.cycles();
      out = step.out();
      if (out != null) {
        grouped.expect(step);
        if (out.trail() != null) {
          boolean inOrder = step.entry() == Grouper.Step.NO_ENTRY;
          out.tell(
              name(), inOrder ? "gives it out sorted" : "files it under entry " + step.entry());
        }
      }
      if (listener != null) {
        listener.step(in, out);
      }
    }
    // A grouper may have set a part of its own to work.
    Cause done = kernel.causes().booked().then(state, kernel.now() + cycles);
    kernel.causes().await(done);
    if (out != null) {
      checkState(--toEmit >= toGather, "%s gave out more tuples than it took", this);
      manipulation.input().putAfter(cycles, out, done);
    }
    emptySteps = in == null && out == null ? emptySteps + 1 : 0;
    checkState(emptySteps <= mostEmptySteps, "%s does not give out all of its tuples", this);
    spend(state, cycles);
  }
}
