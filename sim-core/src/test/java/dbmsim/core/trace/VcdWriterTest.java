package dbmsim.core.trace;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import dbmsim.core.model.Scope;
import dbmsim.core.model.Simulation;
import dbmsim.core.signal.Notation;
import dbmsim.core.signal.Probe;
import dbmsim.core.unit.Frequency;
import dbmsim.core.unit.Unit;
import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

final class VcdWriterTest {
  private static final Frequency CLOCK = Frequency.of(20, Unit.MHZ);

  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final Scope top = new Simulation(CLOCK).scope("dbcp0");

  @Test
  void writesNestedScopesAndNamesTheStates() {
    VcdWriter writer = new VcdWriter(bytes, CLOCK);
    writer.begin(
        List.of(
            top.child("coder0").number("address", 255, ""),
            top.flag("valid", ""),
            top.signal("mode", 2, Notation.named(List.of("idle", "hashing")), "")));
    writer.cycle(2);
    writer.change(0, new long[] {0});
    writer.change(1, new long[] {1});
    writer.change(2, new long[] {1});
    writer.cycle(5);
    writer.change(0, new long[] {0x25});
    writer.end(7);

    assertThat(bytes.toString(UTF_8))
        .isEqualTo(
            """
            $version dbmsim $end
            $comment
              clock: 20 MHz
              dbcp0.mode:
                0 = idle
                1 = hashing
            $end
            $timescale 1 ns $end
            $scope module dbcp0 $end
            $var wire 1 & valid $end
            $var wire 2 ' mode [1:0] $end
            $scope module coder0 $end
            $var wire 8 % address [7:0] $end
            $upscope $end
            $upscope $end
            $enddefinitions $end
            #100
            $dumpvars
            b0 %
            1&
            b1 '
            $end
            #250
            b100101 %
            #350
            """);
  }

  @ParameterizedTest
  @CsvSource({
    "20000000, 3, ns, 150",
    "16000000, 3, ps, 187500",
    "3000000, 1, ps, 333333",
    "3000000, 2, ps, 666667",
    "3000000, 3000000000000, ps, 1000000000000000000",
    "3000000, 3000000000000000, ps, 1000000000000000000000"
  })
  void timeIsExactAtAnyPeriod(long hertz, long cycle, String unit, String time) {
    VcdWriter writer = new VcdWriter(bytes, Frequency.of(hertz, Unit.HZ));
    writer.begin(List.of());
    writer.end(cycle);

    assertThat(bytes.toString(UTF_8)).contains("$timescale 1 " + unit + " $end");
    assertThat(bytes.toString(UTF_8)).endsWith("\n#" + time + "\n");
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 9, 64, 65, 128, 70_000})
  void digitsAgreeWithBigIntegerAcrossManyBuffers(int width) {
    Random random = new Random(width);
    Probe signal = top.wideSignal("bits", width, Notation.BITS, "");
    VcdWriter writer = new VcdWriter(bytes, CLOCK);
    writer.begin(List.of(signal));
    List<String> expected = new ArrayList<>();
    for (int cycle = 0; cycle < 400_000 / (width + 20); cycle++) {
      BigInteger value = new BigInteger(1 + random.nextInt(width), random);
      long[] words = new long[signal.words()];
      Arrays.setAll(words, word -> value.shiftRight(word * Long.SIZE).longValue());
      writer.cycle(cycle);
      writer.change(0, words);
      expected.add("b" + value.toString(2) + " %");
    }
    writer.end(1_000_000);

    assertThat(bytes.toString(UTF_8).lines().filter(line -> line.startsWith("b")).toList())
        .isEqualTo(expected);
  }

  @Test
  void codesAreDistinct() {
    assertThat(IntStream.range(0, 20_000).mapToObj(VcdHeader::code).toList())
        .containsNoDuplicates();
  }
}
