package dbmsim.core.model;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dbmsim.core.kernel.Kernel;
import dbmsim.core.unit.Frequency;
import dbmsim.core.unit.Unit;
import java.util.List;
import org.junit.jupiter.api.Test;

final class AccountingTest {
  private final Simulation simulation = new Simulation(Frequency.of(20, Unit.MHZ));
  private final Kernel kernel = simulation.kernel();
  private final Resource bus = new Resource(simulation.scope("bus"));
  private final State carrying = bus.busy("carrying", "carries words");
  private final Reader reader = new Reader(simulation.scope("reader"));

  @Test
  void statesSumToAnyCycleEvenInTheMiddleOfOne() {
    reader.wakeAfter(2);

    kernel.runUntil(4);
    assertThat(time(reader, 4)).containsExactly(2L, 2L, 0L).inOrder();
    assertThat(time(bus, 4)).containsExactly(2L, 2L).inOrder();
    assertThat(bus.stateAt(4)).isEqualTo(carrying);
    assertThat(bus.stateAt(5).name()).isEqualTo("idle");

    kernel.runUntil(20);
    assertThat(time(reader, 20)).containsExactly(2L, 10L, 8L).inOrder();
    assertThat(time(bus, 20)).containsExactly(14L, 6L).inOrder();
  }

  @Test
  void wakingABusyComponentDoesNotCutItsWorkShort() {
    reader.wakeAfter(0);
    kernel.runUntil(1);
    reader.wake();
    kernel.runUntil(Kernel.NEVER);

    assertThat(kernel.now()).isEqualTo(10);
  }

  @Test
  void aDeadlockNamesOnlyThoseWhoWait() {
    reader.wakeAfter(0);
    kernel.runUntil(Kernel.NEVER);

    assertThat(simulation.deadlock())
        .hasMessageThat()
        .isEqualTo(
            """
            deadlock at cycle 10: work is left but nothing can move.
              reader (disk_wait) waits for the disk\
            """);
  }

  @Test
  void aResourceCannotBeUsedTwiceAtOnce() {
    bus.occupy(carrying, 1);
    assertThrows(IllegalStateException.class, () -> bus.occupy(carrying, 1));
  }

  @Test
  void aNameIsDeclaredOnce() {
    assertThrows(IllegalArgumentException.class, () -> simulation.scope("bus").flag("state", ""));
  }

  private static List<Long> time(Part part, long cycle) {
    return part.states().stream().map(state -> part.cyclesIn(state, cycle)).toList();
  }

  /** Reads twice, for five cycles of which three are on the bus, and then waits for ever. */
  private final class Reader extends Component {
    private final State reading = busy("reading", "reads");
    private final State diskWait = waiting("disk_wait", "the disk");
    private int reads;

    Reader(Scope scope) {
      super(scope);
    }

    @Override
    protected void fire() {
      while (reads++ < 2) {
        bus.occupy(carrying, 3);
        if (!runOn(reading, 5)) {
          return;
        }
      }
      sleep(diskWait);
    }
  }
}
