package dbmsim.devices.parts.bank;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dbmsim.core.plan.Side;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class TupleTest {
  @Test
  void keysCompareAsTheirBytesDoOnEitherSideOfTheHead() {
    List<Tuple> tuples = new ArrayList<>();
    // Zeros look like the padding of a short key, and 0xFF like a negative number.
    for (int length = 0; length <= 9; length++) {
      tuples.add(withKey(new byte[length]));
      for (int at = 0; at < length; at++) {
        for (byte value : new byte[] {1, (byte) 0xFF}) {
          byte[] key = new byte[length];
          key[at] = value;
          tuples.add(withKey(key));
        }
      }
    }
    for (Tuple a : tuples) {
      for (Tuple b : tuples) {
        int order = Integer.signum(Arrays.compareUnsigned(a.key(), b.key()));
        assertWithMessage("%s and %s", Arrays.toString(a.key()), Arrays.toString(b.key()))
            .that(
                List.of(
                    Integer.signum(a.compareKey(b)),
                    a.keyMismatch(b),
                    order > 0 || (0 <= a.keyRank() && a.keyRank() <= b.keyRank())))
            .isEqualTo(List.of(order, Arrays.mismatch(a.key(), b.key()), true));
      }
    }
  }

  @Test
  void aRecordInALargerArrayIsGivenAlone() {
    Tuple tuple = new Tuple(new byte[] {1, 2, 3, 4}, 1, 2, Side.SOURCE, new byte[0], 0);
    assertThat(tuple.bytes()).isEqualTo(new byte[] {2, 3});
  }

  private static Tuple withKey(byte[] key) {
    return new Tuple(new byte[1], Side.SOURCE, key, 0);
  }
}
