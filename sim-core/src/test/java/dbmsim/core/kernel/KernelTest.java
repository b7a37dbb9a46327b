package dbmsim.core.kernel;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class KernelTest {
  private static final long[] DELAYS = {
    0, 0, 1, 1, 2, 63, 64, 65, 2048, 4095, 4096, 4097, 8192, 100_000_000_000L
  };
  private static final int ACTORS = 40;
  private static final int STEPS = 60;

  private final Kernel kernel = new Kernel();
  private final List<String> log = new ArrayList<>();

  @Test
  void eventsOfOneCycleFireInTheOrderScheduledAcrossWheelAndOverflow() {
    kernel.schedule(event("far", () -> {}), 5000);
    kernel.schedule(event("step", () -> kernel.schedule(event("near", () -> {}), 1000)), 4000);
    kernel.schedule(event("far2", () -> kernel.schedule(event("same", () -> {}), 0)), 5000);

    assertThat(kernel.runUntil(Kernel.NEVER)).isFalse();
    assertThat(log)
        .containsExactly("step@4000", "far@5000", "far2@5000", "near@5000", "same@5000")
        .inOrder();
  }

  @Test
  void runUntilLeavesOutItsEnd() {
    kernel.schedule(event("a", () -> {}), 10);

    assertThat(kernel.runUntil(10)).isTrue();
    assertThat(log).isEmpty();
    assertThat(kernel.runUntil(11)).isFalse();
    assertThat(kernel.now()).isEqualTo(10);
  }

  @Test
  void tryAdvanceStopsShortOfOtherEventsAndOfTheSlice() {
    List<Boolean> went = new ArrayList<>();
    kernel.schedule(
        event("a", () -> went.addAll(List.of(kernel.tryAdvance(5), kernel.tryAdvance(4)))), 0);
    kernel.schedule(
        event("b", () -> went.addAll(List.of(kernel.tryAdvance(5), kernel.tryAdvance(4)))), 5);
    kernel.runUntil(10);

    assertThat(went).containsExactly(false, true, false, true).inOrder();
    assertThat(kernel.now()).isEqualTo(9);
  }

  @Test
  void anEventIsPendingOnceAndNeverInThePast() {
    Event event = event("a", () -> {});
    assertThrows(IllegalStateException.class, () -> kernel.schedule(event, -1));
    kernel.schedule(event, 1);
    assertThrows(IllegalStateException.class, () -> kernel.schedule(event, 2));
  }

  @ParameterizedTest
  @CsvSource({"false,false", "false,true", "true,false", "true,true"})
  void agreesWithAPriorityQueue(boolean advancing, boolean sliced) {
    for (int seed = 0; seed < 10; seed++) {
      assertWithMessage("seed %s", seed)
          .that(simulate(scripts(seed), advancing, sliced))
          .isEqualTo(model(scripts(seed)));
    }
  }

  /** The delays that each actor waits, one after another. */
  private static List<Deque<Long>> scripts(int seed) {
    Random random = new Random(seed);
    int choices = DELAYS.length - seed % 2;
    List<Deque<Long>> scripts = new ArrayList<>();
    for (int actor = 0; actor <= seed * ACTORS / 10; actor++) {
      scripts.add(
          new ArrayDeque<>(random.ints(STEPS, 0, choices).mapToObj(i -> DELAYS[i]).toList()));
    }
    return scripts;
  }

  private static List<String> simulate(
      List<Deque<Long>> scripts, boolean advancing, boolean sliced) {
    Kernel kernel = new Kernel();
    List<String> fired = new ArrayList<>();
    for (int i = 0; i < scripts.size(); i++) {
      int actor = i;
      Deque<Long> script = scripts.get(actor);
      Event event =
          new Event(kernel) {
            @Override
            protected void fire() {
              fired.add(actor + "@" + kernel.now());
              while (advancing && !script.isEmpty() && kernel.tryAdvance(script.peek())) {
                script.remove();
                fired.add(actor + "@" + kernel.now());
              }
              if (!script.isEmpty()) {
                kernel.schedule(this, script.remove());
              }
            }
          };
      kernel.schedule(event, script.remove());
    }
    Random random = new Random(1);
    while (kernel.nextDue() != Kernel.NEVER) {
      kernel.runUntil(sliced ? kernel.nextDue() + random.nextInt(100) : Kernel.NEVER);
    }
    return fired;
  }

  private static List<String> model(List<Deque<Long>> scripts) {
    record Entry(long due, long order, int actor) {}
    PriorityQueue<Entry> queue =
        new PriorityQueue<>(Comparator.comparingLong(Entry::due).thenComparingLong(Entry::order));
    long order = 0;
    for (int actor = 0; actor < scripts.size(); actor++) {
      queue.add(new Entry(scripts.get(actor).remove(), order++, actor));
    }
    List<String> fired = new ArrayList<>();
    while (!queue.isEmpty()) {
      Entry next = queue.remove();
      fired.add(next.actor() + "@" + next.due());
      Long delay = scripts.get(next.actor()).poll();
      if (delay != null) {
        queue.add(new Entry(next.due() + delay, order++, next.actor()));
      }
    }
    return fired;
  }

  private Event event(String name, Runnable action) {
    return new Event(kernel) {
      @Override
      protected void fire() {
        log.add(name + "@" + kernel.now());
        action.run();
      }
    };
  }
}
