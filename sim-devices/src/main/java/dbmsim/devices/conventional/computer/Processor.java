package dbmsim.devices.conventional.computer;

import dbmsim.core.model.Component;
import dbmsim.core.model.Counter;
import dbmsim.core.model.Scope;
import dbmsim.core.model.State;
import dbmsim.core.model.Trail;
import dbmsim.core.model.Witness;
import dbmsim.core.plan.Key;
import dbmsim.core.plan.Meter;
import dbmsim.core.plan.Step;
import dbmsim.core.relation.Column;
import dbmsim.core.unit.Frequency;
import dbmsim.core.unit.Rational;
import dbmsim.devices.parts.disk.DiskFile;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Runs the methods' software, and takes time for what it does.
 *
 * <p>A {@link Procedure} does one small step on the real bytes, and reports each hash, comparison,
 * move and transfer as it makes it. The processor then spends the time of those actions, in order,
 * before it lets the next step run. Procedures call others through {@link #call}, and the processor
 * keeps their stack, so that it can stop at any step to wait for the disk.
 */
public final class Processor extends Component implements Meter {
  private sealed interface Action {}

  private record Compute(State state, long cycles, Counter counter) implements Action {}

  /** The transfer of one page. */
  static final class Order implements Action {
    private final PagedDisk disk;
    private final long position;
    private final boolean writes;
    private boolean done;

    private Order(DiskFile file, int page, boolean writes) {
      disk = (PagedDisk) file.carrier(page);
      position = file.position(page);
      this.writes = writes;
    }
  }

  private record Await(Order order) implements Action {}

  private record Tell(Runnable telling) implements Action {}

  private final Compute hash;
  private final Compute compare;
  private final Compute move;
  private final Compute enter;
  private final Compute accumulate;
  private final Compute add;
  private final Compute multiply;
  private final Compute divide;
  private final Rational scanPerByte;
  private final State readWait;
  private final State writeWait;
  private final Rational cyclesPerByte;
  private final Map<Integer, Compute> movesByWidth = new HashMap<>();
  private final Map<Integer, Compute> entriesByWidth = new HashMap<>();
  private final int spareBuffers;
  private final Deque<Order> writesBehind = new ArrayDeque<>();
  private final Deque<Action> actions = new ArrayDeque<>();
  private final Deque<Procedure> stack = new ArrayDeque<>();
  private final Deque<Procedure> called = new ArrayDeque<>();
  private final @Nullable Witness witness;
  private int transfersUnderWay;
  private boolean finished;

  Processor(Scope scope, CostParameters costs, int spareBuffers) {
    super(scope);
    this.spareBuffers = spareBuffers;
    witness = scope.simulation().witness();
    Frequency clock = scope.clock();
    cyclesPerByte = costs.movePerByte().exactCycles(clock);
    hash =
        new Compute(
            busy("hashing", "hashes a key"),
            costs.hash().cycles(clock),
            scope.counter("hashes", "hashes", "Hashes computed, apart from those of entries."));
    compare =
        new Compute(
            busy("comparing", "compares keys or tests a field"),
            costs.compare().cycles(clock),
            scope.counter("comparisons", "comparisons", "Keys compared and fields tested."));
    move =
        new Compute(
            busy("moving", "moves a record or applies it to its group"),
            costs.move().cycles(clock),
            scope.counter("moves", "records", "Records moved or applied to their groups."));
    enter =
        new Compute(
            busy("entering", "enters a record in a hash list"),
            costs.enter().cycles(clock),
            scope.counter("entries", "records", "Records and groups entered in hash lists."));
    hash.state().governedBy(costs.hash());
    compare.state().governedBy(costs.compare());
    move.state().governedBy(costs.move(), costs.movePerByte());
    enter.state().governedBy(costs.enter(), costs.movePerByte());
    readWait = waiting("read_wait", "the disk to read a page");
    writeWait = waiting("write_wait", "the disk to write a page");
    State calculating = busy("calculating", "works out an expression or an aggregate");
    calculating.governedBy(
        costs.accumulate(),
        costs.add(),
        costs.multiply(),
        costs.divide(),
        costs.scanPerByte(),
        costs.compare());
    Counter operations =
        scope.counter(
            "operations", "operations", "Operations of expressions, and updates of aggregates.");
    accumulate = new Compute(calculating, costs.accumulate().cycles(clock), operations);
    add = new Compute(calculating, costs.add().cycles(clock), operations);
    multiply = new Compute(calculating, costs.multiply().cycles(clock), operations);
    divide = new Compute(calculating, costs.divide().cycles(clock), operations);
    scanPerByte = costs.scanPerByte().exactCycles(clock);
  }

  /** Runs routines one after another, before the calling routine's next step. */
  public void call(Procedure... routines) {
    Collections.addAll(called, routines);
  }

  public void hashed() {
    actions.add(hash);
  }

  public void compared() {
    actions.add(compare);
  }

  @Override
  public void examined(Column field) {
    compared();
  }

  @Override
  public void performed(Work work, int bytes) {
    actions.add(
        switch (work) {
          case COMPARE -> compare;
          case ADD -> add;
          case MULTIPLY -> multiply;
          case DIVIDE, CALENDAR -> divide;
          // Setting out on a text takes as long as a comparison.
          case SCAN ->
              new Compute(
                  add.state(),
                  compare.cycles() + scanPerByte.times(bytes).ceiling(),
                  add.counter());
        });
  }

  /** Reports the update of so many computed columns of a group. */
  public void accumulated(int columns) {
    for (int i = 0; i < columns && accumulate.cycles() > 0; i++) {
      actions.add(accumulate);
    }
  }

  /** Reports the move of a record of so many bytes. */
  public void moved(int width) {
    actions.add(widened(move, width, movesByWidth));
  }

  public void entered(int width) {
    actions.add(widened(enter, width, entriesByWidth));
  }

  private Compute widened(Compute plain, int width, Map<Integer, Compute> known) {
    return known.computeIfAbsent(
        width,
        bytes ->
            new Compute(
                plain.state(),
                plain.cycles() + cyclesPerByte.times(bytes).ceiling(),
                plain.counter()));
  }

  /** Starts to read a page, and gives the order by which to wait for it. */
  Order read(DiskFile file, int page) {
    Order order = new Order(file, page, /* writes= */ false);
    actions.add(order);
    return order;
  }

  void await(Order order) {
    actions.add(new Await(order));
  }

  /** Writes a page and waits for that or, if there are spare buffers, only for the oldest one. */
  void write(DiskFile file, int page) {
    Order order = new Order(file, page, /* writes= */ true);
    if (spareBuffers == 0) {
      actions.add(order);
      await(order);
      return;
    }
    if (writesBehind.size() == spareBuffers) {
      await(writesBehind.remove());
    }
    writesBehind.add(order);
    actions.add(order);
  }

  /** Null unless a witness follows records of the operand with this key. */
  public Followed.@Nullable Finder finder(Key key, List<Step.Streaming> way) {
    Witness.Lookout lookout = witness == null ? null : witness.lookout(key, way);
    if (lookout == null) {
      return null;
    }
    return (bytes, record) -> {
      Trail trail = lookout.find(bytes, record);
      return trail == null ? null : new Followed(this, trail);
    };
  }

  void inTurn(Runnable telling) {
    actions.add(new Tell(telling));
  }

  public long now() {
    return kernel.now();
  }

  public boolean finished() {
    return finished;
  }

  @Override
  protected void fire() {
    while (true) {
      Action action = actions.peek();
      if (action instanceof Compute compute) {
        actions.remove();
        compute.counter().increment();
        kernel.excuseTurns(); // Any cost may be set to zero, and so may a page's time.
        if (!runOn(compute.state(), compute.cycles())) {
          return;
        }
      } else if (action instanceof Order order) {
        actions.remove();
        start(order);
        kernel.excuseTurns();
      } else if (action instanceof Await await) {
        if (!await.order().done) {
          sleep(await.order().writes ? writeWait : readWait);
          return;
        }
        actions.remove();
      } else if (action instanceof Tell tell) {
        actions.remove();
        tell.telling().run();
      } else if (!step()) {
        finished = transfersUnderWay == 0;
        sleep(finished ? idle : writeWait);
        return;
      }
    }
  }

  private void start(Order order) {
    transfersUnderWay++;
    order.disk.order(
        order.position,
        order.writes,
        () -> {
          order.done = true;
          transfersUnderWay--;
          wakeAfter(0);
        });
  }

  private boolean step() {
    kernel.countTurn(this);
    while (!called.isEmpty()) {
      stack.push(called.removeLast());
    }
    Procedure routine = stack.peek();
    if (routine != null && !routine.step()) {
      stack.pop();
    }
    return routine != null;
  }
}
