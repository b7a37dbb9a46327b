package dbmsim.devices.conventional.computer;

import dbmsim.core.model.Component;
import dbmsim.core.model.Counter;
import dbmsim.core.model.Scope;
import dbmsim.core.model.State;
import dbmsim.core.unit.Frequency;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;

/**
 * Runs the methods' software, and takes time for what it does.
 *
 * <p>A {@link Procedure} does one small step on the real bytes, and reports each hash, comparison,
 * move and transfer as it makes it. The processor then spends the time of those actions, in order,
 * before it lets the next step run. Procedures call others through {@link #call}, and the processor
 * keeps their stack, so that it can stop at any step to wait for the disk.
 */
public final class Processor extends Component {
  private sealed interface Action {}

  private record Compute(State state, long cycles, Counter counter) implements Action {}

  private record Order(long position, boolean writes) implements Action {}

  private record Await(long ticket, State state) implements Action {}

  private final Compute hash;
  private final Compute compare;
  private final Compute move;
  private final Compute enter;
  private final State readWait;
  private final State writeWait;
  private final PagedDisk disk;
  private final Deque<Action> actions = new ArrayDeque<>();
  private final Deque<Procedure> stack = new ArrayDeque<>();
  private final Deque<Procedure> called = new ArrayDeque<>();
  private long tickets;
  private long lastWrite;
  private boolean finished;

  Processor(Scope scope, CostParameters costs, PagedDisk disk) {
    super(scope);
    this.disk = disk;
    Frequency clock = scope.clock();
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
    readWait = waiting("read_wait", "the disk to read a page");
    writeWait = waiting("write_wait", "the disk to write a page");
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

  public void moved() {
    actions.add(move);
  }

  public void entered() {
    actions.add(enter);
  }

  /** Starts to read a page, and gives a ticket by which to wait for it. */
  long read(long position) {
    return order(new Order(position, false));
  }

  void awaitRead(long ticket) {
    actions.add(new Await(ticket, readWait));
  }

  /** Writes a page and waits for that or, if {@code behind}, only for the spare buffer. */
  void write(long position, boolean behind) {
    if (behind) {
      actions.add(new Await(lastWrite, writeWait));
    }
    lastWrite = order(new Order(position, true));
    if (!behind) {
      actions.add(new Await(lastWrite, writeWait));
    }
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
        disk.order(order.position(), order.writes(), this);
        kernel.excuseTurns();
      } else if (action instanceof Await await) {
        if (disk.completed() < await.ticket()) {
          sleep(await.state());
          return;
        }
        actions.remove();
      } else if (!step()) {
        finished = disk.completed() == tickets;
        sleep(finished ? idle : writeWait);
        return;
      }
    }
  }

  private long order(Order order) {
    actions.add(order);
    return ++tickets;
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
