package dbmsim.core.model;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dbmsim.core.StalledException;
import dbmsim.core.kernel.Kernel;
import dbmsim.core.unit.Frequency;
import dbmsim.core.unit.Unit;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A part that loops without letting time pass is stopped, and no other is. */
final class EndlessLoopTest {
  /** More than twice the turns that the kernel allows a cycle. */
  private static final long MANY = 36_000_000;

  private final Simulation simulation = new Simulation(Frequency.of(20, Unit.MHZ));
  private final Kernel kernel = simulation.kernel();

  enum Way {
    THROUGH_THE_KERNEL,
    WITHIN_ONE_FIRING,
    EXCUSED
  }

  private final class Looper extends Component {
    private final State working = busy("working", "takes steps");
    private final Way way;
    private final long cyclesEach;
    private long stepsLeft;

    Looper(String name, Way way, long steps, long cyclesEach) {
      super(simulation.scope(name));
      this.way = way;
      this.cyclesEach = cyclesEach;
      stepsLeft = steps;
    }

    @Override
    protected void fire() {
      while (stepsLeft > 0) {
        stepsLeft--;
        if (way == Way.THROUGH_THE_KERNEL) {
          spend(working, cyclesEach);
          return;
        } else if (way == Way.EXCUSED) {
          kernel.excuseTurns();
        }
        if (!runOn(working, cyclesEach)) {
          return;
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"THROUGH_THE_KERNEL", "WITHIN_ONE_FIRING"})
  void aLoopInNoTimeNamesThePartAndTheCycle(Way way) {
    new Looper("bystander", way, 100, 3).wakeAfter(0);
    new Looper("sorter", way, MANY, 0).wakeAfter(70);

    assertThat(assertThrows(StalledException.class, () -> kernel.runUntil(1000)))
        .hasMessageThat()
        .startsWith("sorter loops at cycle 70:");
  }

  @Test
  void manyPartsMayAllBeBusyInOneCycle() {
    List<Looper> parts =
        IntStream.range(0, 1000)
            .mapToObj(n -> new Looper("part" + n, Way.WITHIN_ONE_FIRING, MANY / 1000, 0))
            .toList();
    parts.forEach(part -> part.wakeAfter(5));

    assertThat(kernel.runUntil(Kernel.NEVER)).isFalse();
    assertThat(kernel.now()).isEqualTo(5);
  }

  @Test
  void turnsThatTakeTimeAreNoLoop() {
    new Looper("slow", Way.THROUGH_THE_KERNEL, MANY, 1).wakeAfter(0);

    assertThat(kernel.runUntil(Kernel.NEVER)).isFalse();
    assertThat(kernel.now()).isEqualTo(MANY);
  }

  @Test
  void workThatIsFreeMayGoOn() {
    Looper free = new Looper("free", Way.EXCUSED, MANY, 0);
    free.wakeAfter(0);

    assertThat(kernel.runUntil(Kernel.NEVER)).isFalse();
    assertThat(free.stepsLeft).isEqualTo(0);
  }
}
