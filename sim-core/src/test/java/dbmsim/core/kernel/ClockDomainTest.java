package dbmsim.core.kernel;

import static com.google.common.truth.Truth.assertThat;

import dbmsim.core.unit.Rational;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

final class ClockDomainTest {
  /** 3 MB/s against 20 MHz. */
  private final ClockDomain bytes = new ClockDomain(Rational.of(20, 3));

  @Test
  void aTickIsSeenAtTheNextEdge() {
    assertThat(LongStream.range(0, 5).map(bytes::cycleOf).boxed().toList())
        .containsExactly(0L, 7L, 14L, 20L, 27L)
        .inOrder();
    assertThat(bytes.tickAt(6)).isEqualTo(0);
    assertThat(bytes.tickAt(7)).isEqualTo(1);
    assertThat(bytes.nextTick(7)).isEqualTo(1);
    assertThat(bytes.nextTick(8)).isEqualTo(2);
  }

  @Test
  void neverDriftsEvenWhereTheProductOverflows() {
    assertThat(bytes.cycleOf(900_000_000_000_000_000L)).isEqualTo(6_000_000_000_000_000_000L);
    assertThat(bytes.tickAt(6_000_000_000_000_000_000L)).isEqualTo(900_000_000_000_000_000L);
  }

  @Test
  void theThreeViewsAgreeForFastAndSlowClocks() {
    Random random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      ClockDomain domain =
          new ClockDomain(Rational.of(1 + random.nextInt(50), 1 + random.nextInt(50)));
      long cycle = 1 + random.nextInt(1000);
      assertThat(domain.cycleOf(domain.tickAt(cycle))).isAtMost(cycle);
      assertThat(domain.cycleOf(domain.tickAt(cycle) + 1)).isGreaterThan(cycle);
      assertThat(domain.cycleOf(domain.nextTick(cycle))).isAtLeast(cycle);
      assertThat(domain.cycleOf(domain.nextTick(cycle) - 1)).isLessThan(cycle);
    }
  }
}
