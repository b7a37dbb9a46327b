package dbmsim.devices.conventional.methods;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dbmsim.devices.conventional.Formulas;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PatternsTest {
  @Test
  void stagesAreThoseOfFigureTwo() {
    assertThat(PartitionPlan.stages(5, 7)).isWithin(1e-12).of(10.0 / 7);
    assertThat(PartitionPlan.stages(3, 7)).isWithin(1e-12).of(13.0 / 7);
    assertThat(PartitionPlan.stages(16, 1)).isEqualTo(0);
    assertThat(PartitionPlan.stages(16, 2)).isEqualTo(1);
    assertThat(PartitionPlan.stages(16, 256)).isEqualTo(2);
  }

  @Test
  void filtersPassWhatTableTwoSays() {
    assertThat(Formulas.passing(0.2, 3)).isWithin(0.005).of(0.09);
    assertThat(Formulas.passing(0.5, 1)).isWithin(0.005).of(0.39);
    assertThat(Formulas.passing(1.0, 4)).isWithin(0.005).of(0.93);
  }

  @Test
  void theSplitPatternHasTheMeanHeightOfFormulaOne() {
    for (int ways = 2; ways <= 7; ways++) {
      for (int leaves = 1; leaves <= 400; leaves++) {
        assertWithMessage("w(%s, %s)", ways, leaves)
            .that((double) depths(ways, leaves) / leaves)
            .isWithin(1e-9)
            .of(PartitionPlan.stages(ways, leaves));
      }
    }
  }

  @Test
  void aSplitSharesHashesInProportionToItsLeaves() {
    // Seven leaves, three ways: one branch is a leaf already, and the other two split into three.
    // So 6/7 of the file is split twice, as in figure 2. A hash's high half, modulo 7, is its leaf.
    SplitPattern pattern = new SplitPattern(3, 7);
    assertThat(IntStream.range(0, 8).mapToObj(high -> pattern.branchOf((long) high << 32)).toList())
        .containsExactly(0, 0, 0, 1, 1, 1, 2, 0)
        .inOrder();
  }

  private static long depths(int ways, long leaves) {
    if (leaves == 1) {
      return 0;
    }
    SplitPattern pattern = new SplitPattern(ways, leaves);
    return leaves
        + IntStream.range(0, pattern.branches())
            .mapToLong(branch -> depths(ways, pattern.leavesOf(branch)))
            .sum();
  }
}
