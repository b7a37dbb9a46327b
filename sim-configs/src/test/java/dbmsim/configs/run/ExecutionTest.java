package dbmsim.configs.run;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.collect.ImmutableList;
import dbmsim.core.StalledException;
import dbmsim.core.kernel.Kernel;
import dbmsim.core.machine.Cost;
import dbmsim.core.machine.Design;
import dbmsim.core.machine.Diagram;
import dbmsim.core.machine.Hardware;
import dbmsim.core.machine.Machine;
import dbmsim.core.model.Component;
import dbmsim.core.model.Part;
import dbmsim.core.model.Scope;
import dbmsim.core.model.Simulation;
import dbmsim.core.model.State;
import dbmsim.core.query.Query;
import dbmsim.core.relation.Relation;
import dbmsim.core.signal.Signal;
import dbmsim.core.trace.VcdWriter;
import dbmsim.core.trace.Window;
import dbmsim.core.unit.Frequency;
import dbmsim.core.unit.Unit;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

final class ExecutionTest {
  private static final long AGE = 100_000_000_000L;
  private static final Query QUERY =
      new Query.Stored("r", Relation.ofText(List.of("a"), List.of(List.of("1"))));

  private final ByteArrayOutputStream vcd = new ByteArrayOutputStream();

  @Test
  void idleTimeTakesNoSlices() {
    Execution execution = start(true, Kernel.NEVER, AGE, AGE, AGE);
    List<Long> slices = new ArrayList<>();
    execution.advanceTo(Kernel.NEVER, seen -> slices.add(seen.cycle()));

    assertThat(execution.cycle()).isEqualTo(3 * AGE);
    assertThat(slices).hasSize(4);
  }

  @Test
  void timeIsAccountedForBetweenSteps() {
    Execution execution = start(true, Kernel.NEVER, 10, 10);
    Part part = execution.simulation().parts().get(0);
    execution.advanceTo(15);

    assertThat(execution.isOver()).isFalse();
    assertThat(part.cyclesIn(part.states().get(1), execution.cycle())).isEqualTo(15);
    execution.advanceTo(1000);
    assertThat(execution.isOver()).isTrue();
    assertThat(execution.cycle()).isEqualTo(20);
  }

  @Test
  void aRunMayTakeExactlyTheMostCycles() {
    Execution allowed = start(true, 20, 10, 10);
    allowed.advanceTo(Kernel.NEVER);
    assertThat(allowed.cycle()).isEqualTo(20);

    Execution stopped = start(true, 19, 10, 10);
    assertThat(assertThrows(StalledException.class, () -> stopped.advanceTo(Kernel.NEVER)))
        .hasMessageThat()
        .isEqualTo("stopped at cycle 19, the limit set by --max-cycles.\n  drum (turning) turns");
  }

  @Test
  void aWindowInAnIdleStretchShowsTheValuesThere() {
    trace(start(true, Kernel.NEVER, 5, AGE), new Window(100, 200));

    assertThat(changes()).isEqualTo("#5000 $dumpvars b1 % b10 & $end #10000");
  }

  @Test
  void aWindowAfterTheEndWritesNothing() {
    trace(start(true, Kernel.NEVER, 5), new Window(6, 9));

    assertThat(vcd.size()).isEqualTo(0);
  }

  @Test
  void aDeadlockIsDiagnosedAndItsTraceShowsTheLastState() {
    Execution execution = start(false, Kernel.NEVER, 5);

    assertThat(assertThrows(StalledException.class, () -> trace(execution, Window.ALL)))
        .hasMessageThat()
        .contains("drum (head_wait) waits for the head");
    assertThat(changes()).isEqualTo("#0 $dumpvars b1 % b1 & $end #250 b10 %");
  }

  private void trace(Execution execution, Window window) {
    Simulation simulation = execution.simulation();
    execution.trace(
        window, simulation.signals(), new VcdWriter(vcd, simulation.clock()), seen -> {});
  }

  private String changes() {
    return vcd.toString(UTF_8)
        .replace('\n', ' ')
        .replaceFirst(".*enddefinitions \\$end", "")
        .strip();
  }

  private static Execution start(boolean finishes, long maxCycles, long... turns) {
    Design design =
        new Design() {
          @Override
          public Cost cost() {
            return Cost.NONE;
          }

          @Override
          public Diagram diagram() {
            return Diagram.of();
          }

          @Override
          public Frequency clock() {
            return Frequency.of(20, Unit.MHZ);
          }

          @Override
          public Hardware build(Simulation simulation) {
            return plan -> new Drum(simulation.scope("drum"), finishes, turns);
          }
        };
    return new Execution(design, QUERY, maxCycles);
  }

  /** Makes turns of the given lengths, and then either finishes or waits for ever. */
  private static final class Drum extends Component implements Machine {
    private final State turning = busy("turning", "turns");
    private final State headWait = waiting("head_wait", "the head");
    private final Signal turn;
    private final boolean finishes;
    private final long[] turns;
    private int made;

    Drum(Scope scope, boolean finishes, long[] turns) {
      super(scope);
      this.finishes = finishes;
      this.turns = turns;
      turn = scope.number("turn", 7, "");
      wakeAfter(0);
    }

    @Override
    protected void fire() {
      if (made < turns.length) {
        spend(turning, turns[made++]);
        turn.set(made);
      } else {
        sleep(finishes ? idle : headWait);
      }
    }

    @Override
    public boolean finished() {
      return finishes && made == turns.length;
    }

    @Override
    public Relation result() {
      return new Relation(QUERY.schema());
    }

    @Override
    public long loadCycles() {
      return 0;
    }

    @Override
    public double progress() {
      return (double) made / turns.length;
    }

    @Override
    public ImmutableList<String> notes() {
      return ImmutableList.of();
    }
  }
}
