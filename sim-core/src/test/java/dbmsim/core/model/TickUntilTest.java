package dbmsim.core.model;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dbmsim.core.unit.Frequency;
import dbmsim.core.unit.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Skipping the cycles in which a component only ticks must leave the order of all events alone. */
final class TickUntilTest {
  private static final long[] DELAYS = {0, 1, 1, 1, 1, 1, 2, 3, 7};
  private static final int ACTS = 300;

  private final List<String> log = new ArrayList<>();
  private int firings;

  @Test
  void skippingKeepsTheOrderOfTicking() {
    for (int seed = 0; seed < 60; seed++) {
      List<String> ticked = run(seed, false);
      int everyCycle = firings;
      assertWithMessage("seed %s", seed).that(run(seed, true)).isEqualTo(ticked);
      assertThat(firings).isLessThan(everyCycle);
    }
  }

  private List<String> run(int seed, boolean skips) {
    log.clear();
    firings = 0;
    Simulation simulation = new Simulation(Frequency.of(20, Unit.MHZ));
    for (int n = 0; n < 2 + seed % 3; n++) {
      new Actor(simulation.scope("actor" + n), new Random(100L * seed + n), skips).wakeAfter(0);
    }
    long end = 0;
    do {
      end += 50 + seed;
    } while (simulation.kernel().runUntil(end));
    return List.copyOf(log);
  }

  /** After each act it either spends a short time or ticks through a longer one. */
  private final class Actor extends Component {
    private final State working = busy("working", "works");
    private final Random random;
    private final boolean skips;
    private int acts;
    private long ticksUntil;

    Actor(Scope scope, Random random, boolean skips) {
      super(scope);
      this.random = random;
      this.skips = skips;
    }

    @Override
    protected void fire() {
      firings++;
      boolean goOn = true;
      while (goOn && acts < ACTS) {
        if (kernel.now() < ticksUntil) {
          goOn = skips ? tickUntil(working, ticksUntil) : runOn(working, 1);
        } else {
          goOn = act();
        }
      }
    }

    private boolean act() {
      log.add(name() + "@" + kernel.now());
      acts++;
      if (random.nextInt(5) == 0) {
        ticksUntil = kernel.now() + 1 + random.nextInt(20);
        return true;
      }
      return runOn(working, DELAYS[random.nextInt(DELAYS.length)]);
    }
  }
}
