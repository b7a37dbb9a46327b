package dbmsim.devices.grace.staging;

import dbmsim.core.model.Component;
import dbmsim.core.model.Scope;
import dbmsim.core.model.State;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * The part of a disk's filter that works out expressions. A record that needs any waits for it in
 * the track buffer, so slow expressions make the disk miss revolutions.
 */
final class FilterProcessor extends Component {
  /** A record of so many bytes, and what will come of it. */
  private record Job(int bytes, long cycles, Route.@Nullable Parcel result) {}

  private final Calculator calculator;
  private final Outlet outlet;
  private final Outstanding outstanding;
  private final State calculating;
  private final ArrayDeque<Job> jobs = new ArrayDeque<>();
  private Route.@Nullable Parcel passed;
  private @Nullable Component disk;
  private long bytesHeld;
  private boolean working;

  FilterProcessor(
      Scope scope, CalculatorParameters parameters, Outlet outlet, Outstanding outstanding) {
    super(scope);
    this.outlet = outlet;
    this.outstanding = outstanding;
    calculator = new Calculator(parameters, scope.clock());
    calculating = calculator.governing(busy("calculating", "works out a record's expressions"));
  }

  /** How the disk sends its records. It must call {@link #finishRecord} after each. */
  Route.Sender sender(String diskName, String deed) {
    return new Route.Sender(diskName, deed, parcel -> passed = parcel, calculator);
  }

  boolean isIdle() {
    return jobs.isEmpty();
  }

  void finishRecord(int bytes) {
    long cycles = calculator.take();
    if (cycles > 0 || !jobs.isEmpty()) {
      jobs.add(new Job(bytes, cycles, passed));
      bytesHeld += bytes;
      outstanding.add();
      wake();
    } else if (passed != null) {
      outlet.put(passed);
    }
    passed = null;
  }

  /**
   * Whether it and the outlet leave a track buffer free. If not, the disk is woken to ask again.
   */
  boolean leavesRoomFor(Component reader, int trackBytes) {
    disk = jobs.isEmpty() || bytesHeld + outlet.bytesHeld() <= trackBytes ? null : reader;
    return disk == null;
  }

  @Override
  protected void fire() {
    if (working) {
      Job done = jobs.remove();
      bytesHeld -= done.bytes;
      if (done.result != null) {
        outlet.put(done.result);
      }
      outstanding.done();
      if (disk != null) {
        disk.wake();
      }
    }
    working = !jobs.isEmpty();
    if (working) {
      spend(calculating, jobs.element().cycles);
    } else {
      sleep(idle);
    }
  }
}
