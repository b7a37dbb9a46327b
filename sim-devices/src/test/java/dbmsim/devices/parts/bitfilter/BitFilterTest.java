package dbmsim.devices.parts.bitfilter;

import static com.google.common.truth.Truth.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;

class BitFilterTest {
  private final BitFilter filter = new BitFilter(2, 10);
  private final List<Integer> asked = new ArrayList<>();

  private IntUnaryOperator key(int... hashes) {
    asked.clear();
    return array -> {
      asked.add(array);
      return hashes[array];
    };
  }

  @Test
  void aKeyPassesIfEachArrayHasItsBitFromAnyKey() {
    filter.add(key(1, 2));
    filter.add(key(3, -1)); // Unsigned, that is 4,294,967,295: bit 5.
    assertThat(filter.passes(key(1, 2))).isTrue();
    assertThat(filter.passes(key(11, 5))).isTrue();
    assertThat(filter.passes(key(1, 3))).isFalse();
  }

  @Test
  void noHashIsAskedForAfterTheFirstClearBit() {
    filter.add(key(1, 2));
    assertThat(filter.passes(key(2, 2))).isFalse();
    assertThat(asked).containsExactly(0);
  }
}
