package dbmsim.devices.parts.hash;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.base.Strings;
import com.google.common.math.IntMath;
import dbmsim.core.BadInputException;
import dbmsim.core.param.TextFile;
import dbmsim.core.unit.Frequency;
import dbmsim.core.unit.Unit;
import dbmsim.devices.Bench;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class MappingCoderTest {
  private static Mapping withRom(String text) {
    return Bench.coder(Optional.of(new TextFile("roms.hex", text)));
  }

  private static byte[] key(String text) {
    return Strings.padEnd(text, 16, ' ').getBytes(US_ASCII);
  }

  @Test
  void foldsOneWordForEachCharacter() {
    String[] words = new String[1024];
    Arrays.fill(words, "0");
    words[1] = "0107"; // 'A' in place 0
    words[64 + 2] = "0x0335"; // 'B' in place 1
    words[15 * 64 + 32] = "0041 # a space in place 15";
    HashCoder coder = withRom(String.join("\r\n", words)).build(1, 256).get(0);
    // 0107 ^ 0335 ^ 0041 = 0273, whose bits 2 to 9 are 39.
    assertThat(coder.address(key("AB"))).isEqualTo(0x39);
  }

  @Test
  void seesOnlySixBitsOfACharacter() {
    for (HashCoder coder : Bench.coder(Optional.empty()).build(5, 256)) {
      assertThat(coder.address(key("a0"))).isEqualTo(coder.address(key("ap")));
    }
  }

  @Test
  void theTreeNeedsASecondCycleBelow36Nanoseconds() {
    HashCoder coder = Bench.coder(Optional.empty()).build(1, 256).get(0);
    assertThat(coder.latency(Bench.CLOCK)).isEqualTo(3);
    assertThat(coder.latency(Frequency.of(27_777, Unit.KHZ))).isEqualTo(3);
    assertThat(coder.latency(Frequency.of(27_778, Unit.KHZ))).isEqualTo(4);
  }

  @Test
  void generatedRomsHoldPrimesAndDiffer() {
    List<char[]> roms = Roms.draw(1, 2, 64, true);
    for (char word : roms.get(0)) {
      assertThat(IntMath.isPrime(word) && word > 256).isTrue();
    }
    assertThat(roms.get(0)).isNotEqualTo(roms.get(1));
  }

  @Test
  void badRomFilesNameTheLine() {
    assertThat(assertThrows(BadInputException.class, () -> withRom("1\n12345\n").build(1, 256)))
        .hasMessageThat()
        .startsWith("roms.hex:2: '12345' is not");
    assertThat(assertThrows(BadInputException.class, () -> withRom("1\n2\n").build(5, 256)))
        .hasMessageThat()
        .contains("has 2 words, but 5 coders of 16 ROMs of 64 words need 5120");
  }
}
