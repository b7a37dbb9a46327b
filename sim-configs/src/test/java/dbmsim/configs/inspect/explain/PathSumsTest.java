package dbmsim.configs.inspect.explain;

import static com.google.common.truth.Truth.assertThat;

import dbmsim.configs.inspect.explain.CriticalPath.Stretch;
import dbmsim.core.kernel.Reason;
import java.util.List;
import org.junit.jupiter.api.Test;

final class PathSumsTest {
  private final Reason seek = new Reason("disk", "seeking", "");
  private final Reason sort = new Reason("sorter", "sorting", "");

  /** The run has 9,995 cycles, so a bin has 10 and the last has 5. */
  @Test
  void splitsAStretchAtThePhaseAndGivesEachBinToItsMajority() {
    PathSums sums = new PathSums(List.of(100L, 9895L));
    sums.add(seek, 126);
    PathSums other = sums.copy();
    other.add(seek, 9995);
    sums.add(sort, 9992);
    sums.add(seek, 9995);

    assertThat(sums.inPhase(0)).containsExactly(seek, 100L);
    assertThat(sums.inPhase(1)).containsExactly(seek, 29L, sort, 9866L);
    assertThat(sums.overlay())
        .containsExactly(
            new Stretch(0, 130, "disk", "seeking"),
            new Stretch(130, 9990, "sorter", "sorting"),
            new Stretch(9990, 9995, "disk", "seeking"))
        .inOrder();
    assertThat(other.overlay()).containsExactly(new Stretch(0, 9995, "disk", "seeking"));
  }
}
