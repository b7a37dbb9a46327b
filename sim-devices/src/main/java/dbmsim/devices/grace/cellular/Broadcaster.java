package dbmsim.devices.grace.cellular;

import static dbmsim.devices.parts.bank.Visit.AfterReading.ERASE;
import static dbmsim.devices.parts.bank.Visit.AfterReading.KEEP;

import dbmsim.core.kernel.Pacer;
import dbmsim.core.model.BoundedQueue;
import dbmsim.core.model.Component;
import dbmsim.core.model.Counter;
import dbmsim.core.model.Scope;
import dbmsim.core.model.State;
import dbmsim.core.signal.Notation;
import dbmsim.core.signal.Signal;
import dbmsim.devices.grace.control.Chassis;
import dbmsim.devices.grace.control.Engine;
import dbmsim.devices.grace.control.Operator;
import dbmsim.devices.grace.control.Task;
import dbmsim.devices.parts.bank.Tour;
import dbmsim.devices.parts.bank.Tuple;
import dbmsim.devices.parts.bank.Visit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The control unit of the cells (Kitsuregawa et al., 1983, Figure 2 (d)). It takes buckets one at a
 * time. In each round it fetches as many tuples as a cell has comparators, bank after bank,
 * broadcasts them, and waits until the slowest cell has compared them with its own.
 */
final class Broadcaster extends Component implements Engine {
  private static final int INPUT_QUEUE = 4;
  private static final int UNLIMITED = 1 << 30;

  /**
   * The size of bucket to ask for, in loads of the comparators. The control module aims at half of
   * that size, and if half of the tuples are sources, most buckets then need one round.
   */
  private static final int LOADS_IN_A_BUCKET = 4;

  private final Chassis chassis;
  private final int comparators;
  private final boolean tracks;
  private final int lookAhead;
  private final List<Cell> cells = new ArrayList<>();
  private final Visit.Reader reader;
  private final Pacer bus;
  private final ArrayDeque<Comparing> unplanned = new ArrayDeque<>();
  private final ArrayDeque<Round> planned = new ArrayDeque<>();
  private final List<Tuple> sent = new ArrayList<>();
  private final State broadcasting = busy("broadcasting", "sends a tuple to every cell");
  private final State bankWait = waiting("bank_wait", "a bank to send the next tuple");
  private final State cellWait = waiting("cell_wait", "the slowest cell to finish the round");
  private final Signal bucketSignal;
  private final Signal roundSignal;
  private final Counter rounds;
  private final Counter tuplesBroadcast;
  private @Nullable Round round;
  private boolean scanning;
  private int cellsAtWork;
  private int tuplesPlanned;
  private int submitted;
  private int dispatched;

  private Broadcaster(
      Scope scope, Chassis chassis, CellParameters parameters, boolean tracks, int lookAhead) {
    super(scope);
    this.chassis = chassis;
    this.tracks = tracks;
    this.lookAhead = lookAhead;
    comparators = parameters.comparators();
    broadcasting.governedBy(parameters.broadcastRate());
    reader =
        new Visit.Reader(
            new BoundedQueue<>(kernel, INPUT_QUEUE), chassis.processing().station(scope));
    bus = new Pacer(kernel, parameters.broadcastRate().byteTime(scope.clock()));
    bucketSignal =
        scope.signal("bucket", 32, Notation.DECIMAL, "The bucket in hand, from 1; 0 for none.");
    roundSignal = scope.signal("round", 32, Notation.DECIMAL, "The latest round, from 1.");
    rounds =
        scope.counter(
            "rounds", "rounds", "Times that the cells passed their tuples by the comparators.");
    tuplesBroadcast = scope.counter("tuples_broadcast", "tuples", "Tuples sent to every cell.");
    for (int n = 0; n < chassis.banks().size(); n++) {
      cells.add(
          new Cell(chassis.simulation().scope("cell" + n), n, chassis, parameters, this::cellDone));
    }
  }

  /** Builds cells that read all their tuples in every round, as a track. */
  static Broadcaster overTracks(Chassis chassis, CellParameters parameters) {
    return new Broadcaster(
        chassis.simulation().scope("broadcaster"),
        chassis,
        parameters,
        /* tracks= */ true,
        /* lookAhead= */ 0);
  }

  /**
   * Builds cells that read only their share of one bucket. Rounds are announced to the banks {@code
   * lookAhead} tuples early, so that the chips can fetch ahead.
   */
  static Broadcaster overSubBuckets(Chassis chassis, CellParameters parameters, int lookAhead) {
    return new Broadcaster(
        chassis.simulation().scope("broadcaster"),
        chassis,
        parameters,
        /* tracks= */ false,
        lookAhead);
  }

  /** Its own station on the processing ring, and that of each bank's cell. */
  static int stations(int banks) {
    return 1 + banks;
  }

  /** A bucket stays in the banks, so only they limit it. */
  @Override
  public int capacity(Operator operator) {
    return UNLIMITED;
  }

  @Override
  public int bestSize(Operator operator) {
    return LOADS_IN_A_BUCKET * comparators;
  }

  @Override
  public int leastTasks() {
    return 1;
  }

  @Override
  public void submit(List<Task> tasks) {
    for (Task task : tasks) {
      unplanned.add(new Comparing(task, ++submitted, cells.size()));
      chassis.control().outstanding().add();
    }
  }

  @Override
  public boolean dispatch() {
    if (round != null || dispatched == submitted) {
      return false;
    }
    bucketSignal.set(++dispatched);
    beginRound();
    wake();
    return true;
  }

  @Override
  protected void fire() {
    if (round != null && scanning && cellsAtWork == 0) {
      endRound(round);
    }
    if (round == null) {
      sleep(idle);
    } else if (sent.size() == round.broadcast().tuples()) {
      startCells(round);
      sleep(cellWait);
    } else if (reader.input().hasItemFor(this)) {
      Tuple tuple = reader.input().take();
      sent.add(tuple);
      tuple.tell(name(), "broadcasts it to the comparators of every cell");
      tuplesBroadcast.increment();
      spend(broadcasting, bus.take(tuple.length()));
    } else {
      sleep(bankWait);
    }
  }

  private void beginRound() {
    while (!unplanned.isEmpty() && (planned.isEmpty() || tuplesPlanned < lookAhead)) {
      plan(unplanned.getFirst());
    }
    Round next = planned.remove();
    round = next;
    tuplesPlanned -= next.tuples();
    rounds.increment();
    roundSignal.set(rounds.value());
    cells.forEach(Cell::awaitBroadcast);
    next.broadcast().tour().start(reader);
  }

  private void plan(Comparing bucket) {
    Round.Reading broadcast = read(bucket.nextComparands(comparators), bucket);
    List<Round.Reading> scans = new ArrayList<>();
    for (int cell = 0; !tracks && cell < cells.size(); cell++) {
      scans.add(read(bucket.subBucket(cell), bucket));
    }
    planned.add(new Round(bucket, broadcast, scans, bucket.hasEnded()));
    tuplesPlanned += planned.getLast().tuples();
    if (bucket.hasEnded()) {
      unplanned.remove();
    }
  }

  private Round.Reading read(List<Tuple> tuples, Comparing bucket) {
    Tour tour =
        new Tour(chassis.banks(), tuples, bucket.number, KEEP, /* everyBank= */ false, () -> {});
    return new Round.Reading(tour, tuples.size());
  }

  private void startCells(Round current) {
    if (!scanning) {
      scanning = true;
      cellsAtWork = cells.size();
      cells.forEach(cell -> cell.begin(current, sent));
    }
  }

  private void cellDone() {
    if (--cellsAtWork == 0) {
      wake();
    }
  }

  private void endRound(Round over) {
    round = null;
    scanning = false;
    sent.clear();
    if (!over.last()) {
      beginRound();
      return;
    }
    if (over.bucket().task.afterReading() == ERASE) {
      over.bucket().task.tuples().forEach(Tuple::erase);
    }
    bucketSignal.set(0);
    cells.forEach(Cell::rest);
    chassis.control().outstanding().done();
    chassis.control().wake();
  }
}
