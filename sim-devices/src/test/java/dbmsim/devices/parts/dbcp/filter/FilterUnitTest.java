package dbmsim.devices.parts.dbcp.filter;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.US_ASCII;

import com.google.common.base.Strings;
import dbmsim.core.kernel.Kernel;
import dbmsim.core.plan.Side;
import dbmsim.devices.Bench;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FilterUnitTest {
  private final Bench bench = new Bench();

  private FilterUnit unit(boolean bitArrays) {
    FilterUnit unit =
        new FilterUnit(bench.scope("f"), Bench.transparentCoder().build(5, 64), 5, 64, bitArrays);
    unit.clear();
    return unit;
  }

  /** Hashes a key and lets the coders finish. */
  private void hash(FilterUnit unit, Side side, String key) {
    unit.setSide(side);
    unit.hash(Strings.padEnd(key, 16, ' ').getBytes(US_ASCII), false);
    bench.kernel.runUntil(Kernel.NEVER);
    bench.kernel.tryAdvance(3);
  }

  private void file(FilterUnit unit, Side side, String key) {
    hash(unit, side, key);
    unit.mark();
    unit.compare();
  }

  @Test
  void anAddressComesThreeCyclesAfterItsKey() {
    FilterUnit unit = unit(false);
    unit.hash("AB              ".getBytes(US_ASCII), false);
    assertThat(unit.readyAt()).isEqualTo(3);
    assertThat(bench.signalAt("f.key_valid", 0)).isEqualTo(1);
    assertThat(bench.signalAt("f.key_valid", 1)).isEqualTo(0);
    assertThat(bench.signalAt("f.coder1.address", 2)).isEqualTo(0);
    assertThat(bench.signalAt("f.coder1.address", 3)).isEqualTo(2);
  }

  @Test
  void theConditionCodeIgnoresHacsBelowTheStackPointer() {
    FilterUnit unit = unit(false);
    file(unit, Side.SOURCE, "AACCC");
    assertThat(unit.isIdentical()).isTrue();
    file(unit, Side.TARGET, "ABCCC");
    assertThat(unit.isIdentical()).isFalse();
    unit.setSp(1);
    assertThat(unit.isIdentical()).isFalse();
    unit.setSp(2);
    assertThat(unit.isIdentical()).isTrue();
  }

  @Test
  void theHacStopsAtBucketsWithBothBitsAndKeepsItsPlace() {
    FilterUnit unit = unit(false);
    List.of("A", "C").forEach(key -> file(unit, Side.SOURCE, key));
    List.of("B", "C").forEach(key -> file(unit, Side.TARGET, key));
    unit.rewind();
    IntStream.range(0, 9).forEach(i -> unit.seek());
    assertThat(unit.bucket()).isEqualTo(3);
    unit.step();
    unit.setSp(1);
    unit.clear();
    unit.setSp(0);
    IntStream.range(4, 63).forEach(i -> unit.seek());
    assertThat(unit.isExhausted()).isFalse();
    unit.seek();
    assertThat(unit.isExhausted()).isTrue();
    assertThat(unit.isOccupied(Side.SOURCE, 1)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"true, ABCDX, true", "true, ABCDE, false", "false, ABCDX, false"})
  void bitArraysSieveOnEveryHigherCoder(boolean bitArrays, String key, boolean sieved) {
    FilterUnit unit = unit(bitArrays);
    file(unit, Side.SOURCE, "ABCDE");
    hash(unit, Side.TARGET, key);
    assertThat(unit.isSieved()).isEqualTo(sieved);
  }
}
