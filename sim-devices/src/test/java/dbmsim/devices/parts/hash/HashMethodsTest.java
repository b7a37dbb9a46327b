package dbmsim.devices.parts.hash;

import static com.google.common.collect.MoreCollectors.onlyElement;
import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Strings;
import com.google.common.collect.ImmutableList;
import dbmsim.core.param.Type;
import dbmsim.core.unit.Delay;
import dbmsim.core.unit.Frequency;
import dbmsim.core.unit.Unit;
import dbmsim.devices.Bench;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each vector is worked out in the comment above it. */
final class HashMethodsTest {
  private static final Frequency CLOCK = Frequency.of(20, Unit.MHZ);

  private static final OptionalInt AUTO = OptionalInt.empty();
  private static final Delay GATE = Delay.of(9, Unit.NS);
  private static final RomMethod ADDITIVE =
      new MappingCoder.Additive(
          1, AUTO, RomMethod.Numbers.PRIMES, Optional.empty(), 64, Bench.cycles(2));

  /** Every method, with its defaults. */
  static List<HashMethod> methods() {
    return List.of(
        Bench.coder(Optional.empty()),
        ADDITIVE,
        new FoldShiftingCoder.Method(AUTO, GATE, ImmutableList.of(0, 10, 20, 30)),
        new ShiftFoldLoadingCoder.Method(AUTO),
        new HuTuckerCoder.Method(),
        new ArithmeticCoder.Division(AUTO, false),
        new PearsonCoder.Method(1),
        new DigitAnalysisCoder.Method(ImmutableList.of(), 4),
        new FoldBoundaryCoder.Method(AUTO, GATE),
        new ArithmeticCoder.Midsquare(AUTO, false),
        new ArithmeticCoder.Multiplicative(false),
        new ArithmeticCoder.Radix(false, false),
        new ArithmeticCoder.PseudoRandom(false, false));
  }

  private static HashCoder coder(String name) {
    return methods().stream()
        .filter(method -> method.getClass().getAnnotation(Type.class).name().equals(name))
        .collect(onlyElement())
        .coder(0, 8);
  }

  /** A key whose encoding is {@code word}: the other three words are zero. */
  private static byte[] encoded(int word) {
    return ByteBuffer.allocate(16).putInt(12, word).array();
  }

  private static byte[] text(String key) {
    return Strings.padEnd(key, 16, ' ').getBytes(UTF_8);
  }

  @Test
  void theEncodedKeyIsTheExclusiveOrOfFourWords() {
    // "ABCD" is 41424344, and three words of spaces leave one 20202020.
    assertThat(EncodedKeyCoder.encode(text("ABCD"))).isEqualTo(0x61626364);
  }

  @Test
  void mappingFoldsAndAdditiveMappingSums() {
    // Every ROM's word i is 2i. A is index 1, C is 3 and the 14 spaces are 32 each.
    char[] roms = new char[16 * 64];
    for (int i = 0; i < roms.length; i++) {
      roms[i] = (char) (2 * (i % 64));
    }
    // From bit 2: 1 xor 3 = 2, the spaces cancel; 1 + 3 + 448 = 452 = 196 mod 256.
    assertThat(new MappingCoder(roms, Bench.coder(Optional.empty()), 8).address(text("AC")))
        .isEqualTo(2);
    assertThat(new MappingCoder(roms, ADDITIVE, 8).address(text("AC"))).isEqualTo(196);
  }

  @Test
  void foldShifting() {
    // Bits 0, 11, 22 and 1 (from 0), rotated right by 0, 10, 20 and 30. Those landing below 8:
    // 0 and 1 stay; 11 gives 1; 22 gives 2; by 30, 0 and 1 give 2 and 3. So 1 and 2 cancel.
    assertThat(coder("fs").address(encoded(1 | 1 << 11 | 1 << 22 | 1 << 1))).isEqualTo(0b1001);
  }

  @Test
  void shiftFoldLoading() {
    // The seven steps multiply the key by (1 + x^-1)(1 + x^-3)...(1 + x^-127). So from the one bit
    // 127, bit b is set if 127 - b is an odd number of sums of distinct rotations, modulo 128.
    int expected = 0;
    for (int subset = 0; subset < 128; subset++) {
      int sum = 0;
      for (int step = 0; step < 7; step++) {
        sum += (subset >> step & 1) * ((2 << step) - 1);
      }
      int bit = Math.floorMod(127 - sum, 128) - 9;
      expected ^= bit >= 0 && bit < 8 ? 1 << bit : 0;
    }
    byte[] key = new byte[16];
    key[0] = (byte) 0x80;
    assertThat(expected).isNotEqualTo(0);
    assertThat(coder("shift-fold-loading").address(key)).isEqualTo(expected);
  }

  @Test
  void huTucker() {
    // The survey's ABC is 00100011 00001101, and spaces add only zeros.
    assertThat(coder("hu-tucker").address(text("ABC"))).isEqualTo(0b00101110);
  }

  @Test
  void division() {
    // 1000 = 4 x 241 + 36. By 263, 260 is past the table and folds back to 511 - 260.
    assertThat(coder("division").address(encoded(1000))).isEqualTo(36);
    HashCoder by263 = new ArithmeticCoder.Division(OptionalInt.of(263), false).build(1, 256).get(0);
    assertThat(by263.address(encoded(260))).isEqualTo(251);
  }

  @Test
  void pearson() {
    // With T(i) = i + 1, the key 5, 0, 0 ... gives T(5) = 6, and then 15 more increments.
    int[] table = IntStream.range(0, 256).map(i -> (i + 1) % 256).toArray();
    byte[] key = new byte[16];
    key[0] = 5;
    assertThat(new PearsonCoder(table, 8).address(key)).isEqualTo(21);
  }

  @Test
  void digitAnalysis() {
    // Unanalysed, the address is bits 1, 9, 17, 25, 2, 10, 18 and 26; here 9, 25 and 26 are set.
    assertThat(coder("digit-analysis").address(encoded(0x03000100))).isEqualTo(0b10001010);
    // Bit 3 is set in two keys of four, bit 1 in one, and the rest in none.
    List<byte[]> keys = List.of(encoded(4), encoded(5), encoded(0), encoded(0));
    assertThat(DigitAnalysisCoder.analyse(keys, 4).subList(0, 3))
        .containsExactly(3, 1, 2)
        .inOrder();
  }

  @Test
  void foldBoundary() {
    // The middle is bits 10 to 20, from 0. Bit 9 folds on to 10, bit 12 stays, and 24 folds on to
    // 17.
    assertThat(coder("fold-boundary").address(encoded(1 << 9 | 1 << 12 | 1 << 24)))
        .isEqualTo(0b10000101);
  }

  @Test
  void midsquare() {
    // 1000 squared is F4240, whose bits 13 to 20 are F4.
    assertThat(coder("midsquare").address(encoded(1000))).isEqualTo(0xF4);
  }

  @Test
  void multiplicative() {
    // 1000 x 0.6180339887 = 618.0339887, and 256 x 0.0339887 = 8.7.
    assertThat(coder("multiplicative").address(encoded(1000))).isEqualTo(8);
  }

  @Test
  void radix() {
    // The survey's 7286 in base 11 is 9653 = 37 x 256 + 181.
    assertThat(coder("radix").address(encoded(7286))).isEqualTo(181);
  }

  @Test
  void random() {
    // 16807 x 16807 = 282475249, the generator's second number, = 1103418 x 256 + 241.
    assertThat(coder("random").address(encoded(16_807))).isEqualTo(241);
  }

  @ParameterizedTest
  @CsvSource({
    "mapping,3,120",
    "fs,1,192",
    "fold-boundary,1,117",
    "shift-fold-loading,70,384",
    "digit-analysis,2,96"
  })
  void theModelledCircuitsHaveTheSurveysFigures(String method, long cycles, long gates) {
    assertThat(coder(method).latency(CLOCK)).isEqualTo(cycles);
    assertThat(coder(method).cost().gates()).isEqualTo(gates);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aFamilyHasFiveDifferentCodersForAnyTable(HashMethod method) {
    Random random = new Random(1);
    List<byte[]> keys =
        Stream.generate(() -> text(Long.toString(random.nextLong(), 36))).limit(200).toList();
    for (int buckets : new int[] {16, 256, 16_384}) {
      Set<List<Integer>> functions = new HashSet<>();
      for (HashCoder coder : method.build(5, buckets)) {
        List<Integer> addresses = keys.stream().map(coder::address).toList();
        assertThat(Collections.min(addresses)).isAtLeast(0);
        assertThat(Collections.max(addresses)).isLessThan(buckets);
        functions.add(addresses);
      }
      assertWithMessage("%s buckets", buckets).that(functions.size()).isEqualTo(5);
    }
  }
}
