package dbmsim.devices.grace.processing;

import dbmsim.core.kernel.Pacer;
import dbmsim.core.model.BoundedQueue;
import dbmsim.core.model.Component;
import dbmsim.core.model.Counter;
import dbmsim.core.model.Scope;
import dbmsim.core.model.State;
import dbmsim.core.signal.Notation;
import dbmsim.core.signal.Signal;
import dbmsim.devices.grace.control.Task;
import dbmsim.devices.grace.manipulation.TupleManipulationUnit;
import dbmsim.devices.grace.staging.Outlet;
import dbmsim.devices.grace.staging.Storage;
import dbmsim.devices.parts.bubble.Tuple;
import dbmsim.devices.parts.bubble.Visit;
import dbmsim.devices.parts.ring.Ring;
import dbmsim.devices.parts.sorter.PipelineSorter;
import org.jspecify.annotations.Nullable;

/**
 * A processing module (Kitsuregawa et al., 1983, section 4.2). It sorts a bucket while gathering
 * it, and then the sorted stream goes through the tuple manipulation unit and the hashing unit. The
 * sorter takes a step for each record that arrives, and afterwards runs freely until it is empty.
 */
public final class ProcessingModule extends Component {
  private static final int INPUT_QUEUE = 4;
  private static final int OUTLET_BYTES = 1024;

  private final BoundedQueue<Tuple> input;
  private final Visit.Reader reader;
  private final PipelineSorter<Tuple> sorter;
  private final Pacer pacer;
  private final TupleManipulationUnit manipulation;
  private final State gathering = busy("gathering", "sorts a bucket as it comes in");
  private final State emitting = busy("emitting", "gives out its sorted bucket");
  private final State bankWait = waiting("bank_wait", "a bank to send the next tuple");
  private final State resultWait = waiting("result_wait", "its tuple manipulation unit");
  private final Signal bucketSignal;
  private final Counter tuplesSorted;
  private final Counter largestBucket;
  private @Nullable SorterListener listener;
  private boolean sorts;
  private int recordBytes;
  private int toGather;
  private int toEmit;

  ProcessingModule(
      Scope scope, ProcessorParameters parameters, Ring.Station station, Storage storage) {
    super(scope);
    input = new BoundedQueue<>(kernel, INPUT_QUEUE);
    reader = new Visit.Reader(input, station);
    sorter = new PipelineSorter<>(parameters.sorter().stages());
    pacer = new Pacer(kernel, parameters.sorter().rate().byteTime(scope.clock()));
    manipulation =
        new TupleManipulationUnit(
            scope.child("tmu"),
            parameters.rate(),
            new Outlet(scope.child("outlet"), station, storage, OUTLET_BYTES));
    bucketSignal =
        scope.signal("bucket", 32, Notation.DECIMAL, "The bucket in hand, from 1; 0 for none.");
    tuplesSorted = scope.counter("tuples_sorted", "tuples", "Tuples that went through the sorter.");
    largestBucket = scope.counter("largest_bucket", "tuples", "The most tuples sorted at once.");
  }

  /** Shows {@code observer} every bucket that the sorter begins from now on. */
  public void listen(SorterListener observer) {
    listener = observer;
  }

  Visit.Reader reader() {
    return reader;
  }

  void begin(Task task, int number, Runnable whenDone) {
    sorts = task.sorted();
    recordBytes = task.operator().recordBytes();
    toGather = task.tuples().size();
    toEmit = toGather;
    if (sorts) {
      sorter.begin(toGather, task.operator().order());
      tuplesSorted.add(toGather);
      largestBucket.raiseTo(toGather);
      if (listener != null) {
        listener.begin(toGather, task.operator());
      }
    }
    bucketSignal.set(number);
    manipulation.begin(
        task.program(),
        toGather,
        task.last(),
        () -> {
          bucketSignal.set(0);
          whenDone.run();
        });
    wake();
  }

  @Override
  protected void fire() {
    if (toEmit == 0) {
      sleep(idle);
    } else if (!manipulation.input().hasRoomFor(this)) {
      sleep(resultWait);
    } else if (toGather == 0) {
      step(null, emitting);
    } else if (input.hasItemFor(this)) {
      toGather--;
      step(input.take(), gathering);
    } else {
      sleep(bankWait);
    }
  }

  private void step(@Nullable Tuple in, State state) {
    long recordTime = pacer.take(recordBytes);
    Tuple out = sorts ? sorter.step(in) : in;
    if (sorts && listener != null) {
      listener.step(in, out);
    }
    if (out != null) {
      manipulation.input().putAfter(recordTime, out);
      toEmit--;
    }
    spend(state, recordTime);
  }
}
