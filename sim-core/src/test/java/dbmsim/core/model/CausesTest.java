package dbmsim.core.model;

import static com.google.common.truth.Truth.assertThat;

import dbmsim.core.kernel.Cause;
import dbmsim.core.kernel.Kernel;
import dbmsim.core.kernel.Ledger;
import dbmsim.core.kernel.Reason;
import dbmsim.core.unit.Frequency;
import dbmsim.core.unit.Unit;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A maker hands items to a user through a queue with two places. */
final class CausesTest {
  private final Simulation simulation = new Simulation(Frequency.of(1, Unit.MHZ));
  private final Kernel kernel = simulation.kernel();
  private final BoundedQueue<Integer> queue = new BoundedQueue<>(kernel, 2);

  @Test
  void aSlowUserHasAllButTheFirstItemsMaking() {
    assertThat(path(5, 3, 1, 10))
        .containsExactly("maker making", 3L, "wire carrying", 1L, "user using", 50L);
  }

  @Test
  void aSlowMakerHasAllButTheLastItemsUse() {
    assertThat(path(5, 10, 1, 3))
        .containsExactly("maker making", 50L, "wire carrying", 1L, "user using", 3L);
  }

  /**
   * Items 1 and 2 are put at 1 and 2, and taken at 101 and 102. The maker wakes at 102 to put the
   * third, which arrives at 202.
   */
  @Test
  void aFullQueueLeadsBackThroughTheItemThatHeldItsPlace() {
    assertThat(path(3, 1, 100, 1))
        .containsExactly(
            "maker making", 1L, "wire carrying", 200L, "maker waking", 1L, "user using", 1L);
  }

  /** Each odd item adds a trip and a waking, as the third did above. */
  @Test
  void aLongPathIsSummedOnTheWayAndLosesNothing() {
    Sums sums = new Sums();
    run(sums, 20_001, 1, 100, 1);
    assertThat(sums.added[0]).isGreaterThan(15_000L);
    assertThat(((Sums) kernel.causes().sums()).cycles)
        .containsExactly(
            "maker making", 1L,
            "wire carrying", 100L * 10_001,
            "maker waking", 10_000L,
            "user using", 1L);
  }

  @Test
  void nothingIsKeptUnlessAskedFor() {
    new Maker(3, 1, 100).wakeAfter(0);
    kernel.runUntil(Kernel.NEVER);
    assertThat(kernel.causes().here().then(new Reason("a", "b", ""), 1000))
        .isSameInstanceAs(Cause.NONE);
  }

  private Map<String, Long> path(int items, long making, long trip, long using) {
    run(new Sums(), items, making, trip, using);
    return ((Sums) kernel.causes().sums()).cycles;
  }

  private void run(Sums sums, int items, long making, long trip, long using) {
    new Maker(items, making, trip).wakeAfter(0);
    new User(using).wakeAfter(0);
    kernel.causes().record(sums);
    kernel.runUntil(Kernel.NEVER);
  }

  private final class Maker extends Component {
    private final State making = busy("making", "");
    private final State full = waiting("full", "");
    private final Reason carrying = simulation.scope("wire").delay("carrying", "");
    private final long cycles;
    private final long trip;
    private int left;
    private boolean made;

    Maker(int items, long cycles, long trip) {
      super(simulation.scope("maker"));
      left = items;
      this.cycles = cycles;
      this.trip = trip;
    }

    @Override
    protected void fire() {
      if (made && !queue.hasRoomFor(this)) {
        sleep(full);
        return;
      } else if (made) {
        queue.putAfter(trip, left--, kernel.causes().here().then(carrying, kernel.now() + trip));
      }
      made = left > 0;
      if (made) {
        spend(making, cycles);
      } else {
        sleep(idle);
      }
    }
  }

  private final class User extends Component {
    private final State using = busy("using", "");
    private final long cycles;

    User(long cycles) {
      super(simulation.scope("user"));
      this.cycles = cycles;
    }

    @Override
    protected void fire() {
      while (queue.hasItemFor(this)) {
        queue.take();
        if (!runOn(using, cycles)) {
          return;
        }
      }
      sleep(idle);
    }
  }

  private static final class Sums implements Ledger {
    final Map<String, Long> cycles = new HashMap<>();

    /** The stretches added to this and all its copies. */
    long[] added = {0};

    long reached;

    @Override
    public Sums copy() {
      Sums copy = new Sums();
      copy.cycles.putAll(cycles);
      copy.added = added;
      copy.reached = reached;
      return copy;
    }

    @Override
    public void add(Reason reason, long end) {
      cycles.merge(reason.part() + " " + reason.name(), end - reached, Long::sum);
      reached = end;
      added[0]++;
    }
  }
}
