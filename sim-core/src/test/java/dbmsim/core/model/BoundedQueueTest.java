package dbmsim.core.model;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dbmsim.core.kernel.Kernel;
import dbmsim.core.unit.Frequency;
import dbmsim.core.unit.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

final class BoundedQueueTest {
  private final Simulation simulation = new Simulation(Frequency.of(20, Unit.MHZ));
  private final Kernel kernel = simulation.kernel();

  @Test
  void eachEndSeesTheOtherACycleLater() {
    BoundedQueue<String> queue = new BoundedQueue<>(kernel, 1);
    kernel.runUntil(Kernel.NEVER);

    queue.put("a");
    assertThat(queue.hasItem()).isFalse();
    assertThrows(IllegalStateException.class, () -> queue.put("b"));
    kernel.tryAdvance(1);
    assertThat(queue.take()).isEqualTo("a");
    assertThat(queue.hasRoom()).isFalse();
    kernel.tryAdvance(1);
    assertThat(queue.hasRoom()).isTrue();
  }

  @Test
  void aDelayedItemArrivesOnTime() {
    BoundedQueue<String> queue = new BoundedQueue<>(kernel, 1);
    kernel.runUntil(Kernel.NEVER);

    queue.putAfter(5, "a");
    kernel.tryAdvance(4);
    assertThat(queue.hasItem()).isFalse();
    kernel.tryAdvance(1);
    assertThat(queue.hasItem()).isTrue();
  }

  @Test
  void onePlaceHalvesTheRateAndTwoKeepIt() {
    long[] ones = {1, 1, 1};
    assertThat(arrivals(1, ones, ones, true)).containsExactly(1L, 3L, 5L).inOrder();
    assertThat(arrivals(2, ones, ones, true)).containsExactly(1L, 2L, 3L).inOrder();
  }

  @Test
  void followsTheRecurrenceWhicheverEndFiresFirst() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      int capacity = 1 + random.nextInt(4);
      long[] making = random.longs(30, 1, 5).toArray();
      long[] using = random.longs(30, 1, 5).toArray();
      List<Long> taken = new ArrayList<>();
      long producerFree = 0;
      long consumerFree = 0;
      for (int i = 0; i < making.length; i++) {
        long put = Math.max(producerFree, i < capacity ? 0 : taken.get(i - capacity) + 1);
        taken.add(Math.max(consumerFree, put + 1));
        producerFree = put + making[i];
        consumerFree = taken.get(i) + using[i];
      }
      assertThat(arrivals(capacity, making, using, true)).isEqualTo(taken);
      assertThat(arrivals(capacity, making, using, false)).isEqualTo(taken);
    }
  }

  /** The cycle in which each item is taken, when each end works so long after each item. */
  private List<Long> arrivals(int capacity, long[] making, long[] using, boolean producerFirst) {
    Simulation fresh = new Simulation(simulation.clock());
    BoundedQueue<Integer> queue = new BoundedQueue<>(fresh.kernel(), capacity);
    List<Long> taken = new ArrayList<>();
    Component producer =
        new Component(fresh.scope("producer")) {
          private int made;

          @Override
          protected void fire() {
            if (made < making.length && queue.hasRoomFor(this)) {
              queue.put(made);
              spend(idle, making[made++]);
            }
          }
        };
    Component consumer =
        new Component(fresh.scope("consumer")) {
          @Override
          protected void fire() {
            if (queue.hasItemFor(this)) {
              assertThat(queue.peek()).isEqualTo(taken.size());
              taken.add(kernel.now());
              spend(idle, using[queue.take()]);
            }
          }
        };
    (producerFirst ? producer : consumer).wakeAfter(0);
    (producerFirst ? consumer : producer).wakeAfter(0);
    fresh.kernel().runUntil(Kernel.NEVER);
    return taken;
  }
}
