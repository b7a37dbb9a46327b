package dbmsim.core.trace;

import static com.google.common.truth.Truth.assertThat;

import dbmsim.core.signal.Notation;
import dbmsim.core.signal.WideSignal;
import java.util.List;
import org.junit.jupiter.api.Test;

final class ValueTextTest {
  @Test
  void textKeepsPrintableCharactersAndEscapesAllElse() {
    WideSignal key = new WideSignal("key", 128, Notation.TEXT, "");
    // ü, escape, a quote, a backslash, a right-to-left override, then half a character.
    long[] words = {0xc320202020202020L, 0xc3bc1b225ce280aeL};

    assertThat(ValueText.of(key, words)).isEqualTo("\"ü\\x1b\\\"\\\\\\xe2\\x80\\xae\\xc3\"");
    assertThat(ValueText.of(key, new long[2])).isEqualTo("unset");
  }

  @Test
  void numbersAreUnsignedAndBitsAreRanges() {
    assertThat(text(64, Notation.DECIMAL, -1)).isEqualTo("18446744073709551615");
    assertThat(text(9, Notation.HEX, 26)).isEqualTo("0x01a");
    assertThat(text(128, Notation.BITS, 0b1110_0001, 2)).isEqualTo("{0 5-7 65}");
    assertThat(text(2, Notation.named(List.of("idle")), 0)).isEqualTo("idle");
    assertThat(text(2, Notation.named(List.of("idle")), 3)).isEqualTo("0x3");
  }

  private static String text(int width, Notation notation, long... words) {
    return ValueText.of(new WideSignal("s", width, notation, ""), words);
  }
}
