package dbmsim.devices.himod.storage;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.US_ASCII;

import com.google.common.collect.ImmutableList;
import dbmsim.core.kernel.Event;
import dbmsim.core.unit.Size;
import dbmsim.core.unit.Unit;
import dbmsim.devices.Bench;
import dbmsim.devices.parts.dbcp.IntegerKeys;
import dbmsim.devices.parts.hash.HashingUnit;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** A pass over 16 characters takes 3 cycles. */
final class StagingCodersTest {
  private static final Size KIB = Size.of(1, Unit.KIB);

  private final Bench bench = new Bench();
  private final ImmutableList<HashingUnit> units =
      new HafParameters(
              1,
              KIB,
              2,
              1,
              KIB,
              5,
              256,
              IntegerKeys.Form.DIGITS,
              Bench.cycles(2),
              false,
              KIB,
              Bench.coder(Optional.empty()),
              Bench.STAGING)
          .stagingCoders(Bench.CLOCK);
  private final StagingCoders coders = new StagingCoders(bench.scope("haf"), units);

  private int addressAfter(int cycles, int coder) {
    bench.kernel.schedule(
        new Event(bench.kernel) {
          @Override
          protected void fire() {}
        },
        cycles);
    bench.run();
    return coders.read(StagingCoders.ADDRESSES + 4 * coder);
  }

  private int addressOf(String key, int coder) {
    return units.get(coder).bucket(key.getBytes(US_ASCII));
  }

  @Test
  void anIntegerHashesAsItsDigits() {
    coders.write(StagingCoders.INT32, -42);
    assertThat(addressAfter(2, 0)).isEqualTo(StagingCoders.NOT_READY);
    assertThat(addressAfter(1, 0)).isEqualTo(addressOf("-42", 0));
    assertThat(addressAfter(0, 1)).isEqualTo(addressOf("-42", 1));

    coders.write(StagingCoders.TEXT, 0x2D343200);
    assertThat(addressAfter(3, 0)).isEqualTo(addressOf("-42", 0));
  }

  @Test
  void aKeyOfSeveralFieldsTakesAPassForEachSixteenCharacters() {
    coders.write(StagingCoders.INT32, Integer.MIN_VALUE);
    coders.write(StagingCoders.NEXT_FIELD, 0);
    coders.write(StagingCoders.INT64_HIGH, Integer.MAX_VALUE);
    coders.write(StagingCoders.INT64_LOW, -1);
    assertThat(addressAfter(5, 0)).isEqualTo(StagingCoders.NOT_READY);
    assertThat(addressAfter(1, 0)).isEqualTo(addressOf("\0" + Long.MAX_VALUE, 0));
  }
}
