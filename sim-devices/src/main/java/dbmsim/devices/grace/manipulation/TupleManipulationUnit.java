package dbmsim.devices.grace.manipulation;

import dbmsim.core.kernel.Pacer;
import dbmsim.core.model.BoundedQueue;
import dbmsim.core.model.Component;
import dbmsim.core.model.Counter;
import dbmsim.core.model.Scope;
import dbmsim.core.model.State;
import dbmsim.core.unit.Rate;
import dbmsim.devices.grace.staging.Calculator;
import dbmsim.devices.grace.staging.CalculatorParameters;
import dbmsim.devices.grace.staging.Outlet;
import dbmsim.devices.grace.staging.Route;
import dbmsim.devices.parts.bank.Tuple;
import java.util.ArrayDeque;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link Manipulation} on the tuples that reach its queue (Kitsuregawa et al., 1983, section
 * 4.2). Reading a tuple and building a result each take their length at the unit's rate.
 */
public final class TupleManipulationUnit extends Component {
  private static final int QUEUE = 4;

  private final BoundedQueue<Tuple> input;
  private final Outlet outlet;
  private final Pacer pacer;
  private final ArrayDeque<Route.Parcel> built = new ArrayDeque<>();
  private final Route.Sender out;
  private final @Nullable Calculator calculator;
  private final State calculating;
  private final State comparing = busy("comparing", "compares a tuple with the one before");
  private final State building = busy("building", "builds result tuples");
  private final State tupleWait = waiting("tuple_wait", "the next tuple of its bucket");
  private final State outletWait = waiting("outlet_wait", "its hashing unit to take a result");
  private final Counter results;
  private @Nullable Manipulation program;
  private Runnable whenDone = () -> {};
  private int tuplesLeft;
  private boolean endsStream;
  private int lastWidth;
  private Route.@Nullable Parcel finished;

  /** Builds a unit that works out no expressions. */
  public TupleManipulationUnit(Scope scope, Rate rate, Outlet outlet) {
    this(scope, rate, outlet, Optional.empty());
  }

  public TupleManipulationUnit(
      Scope scope, Rate rate, Outlet outlet, Optional<CalculatorParameters> speed) {
    super(scope);
    calculator = speed.map(parameters -> new Calculator(parameters, scope.clock())).orElse(null);
    calculating = busy("calculating", "works out a result's expressions");
    String deed = "puts it out, to be hashed";
    if (calculator == null) {
      out = new Route.Sender(name(), deed, built::add);
    } else {
      out = new Route.Sender(name(), deed, built::add, calculator);
      calculator.governing(calculating);
    }
    this.outlet = outlet;
    comparing.governedBy(rate);
    building.governedBy(rate);
    input = new BoundedQueue<>(kernel, QUEUE);
    pacer = new Pacer(kernel, rate.byteTime(scope.clock()));
    results =
        scope.counter(
            "tuples_built",
            "tuples",
            "Result tuples built, and tuples sent back to be hashed again.");
  }

  public BoundedQueue<Tuple> input() {
    return input;
  }

  /** Runs a program on the next {@code tuples}, which may be the last of its stream. */
  public void begin(Manipulation manipulation, int tuples, boolean last, Runnable then) {
    program = manipulation;
    tuplesLeft = tuples;
    endsStream = last;
    whenDone = then;
    wake();
  }

  @Override
  protected void fire() {
    long owed = calculator == null ? 0 : calculator.take();
    if (owed > 0) {
      spend(calculating, owed);
      return;
    }
    if (finished != null) {
      if (!outlet.hasRoomFor(this)) {
        sleep(outletWait);
        return;
      }
      outlet.put(finished);
      results.increment();
      finished = null;
    }
    if (program == null) {
      sleep(idle);
    } else if (!built.isEmpty() || program.resume(out)) {
      finished = built.poll(); // A selection may have dropped it.
      spend(building, pacer.take(finished == null ? lastWidth : finished.length()));
    } else if (tuplesLeft > 0) {
      takeTuple(program);
    } else if (endsStream) {
      endsStream = false;
      program.end(out);
      fire();
    } else {
      program = null;
      sleep(idle);
      whenDone.run();
    }
  }

  private void takeTuple(Manipulation running) {
    if (!input.hasItemFor(this)) {
      sleep(tupleWait);
      return;
    }
    Tuple tuple = input.take();
    tuplesLeft--;
    lastWidth = tuple.length();
    tuple.tell(name(), "takes it and compares its key");
    running.accept(tuple, out);
    spend(comparing, pacer.take(lastWidth));
  }
}
