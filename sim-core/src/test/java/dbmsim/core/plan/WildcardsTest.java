package dbmsim.core.plan;

import static com.google.common.truth.Truth.assertThat;

import java.util.OptionalInt;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class WildcardsTest {
  // In UTF-16 the two faces have the same first half.
  @ParameterizedTest
  @CsvSource({
    "😀, _, true",
    "😀, __, false",
    "😀, %__, false",
    "😀, 😁, false",
    "a😀b, a_b, true",
    "😁😀😁😀x, %😀_, true",
    "😀😀, %_😀_, false",
    "😀%, !😀!%, true",
    "😀😀, 😀!_, false",
    "😀!, _!, true"
  })
  void aCharacterOfFourBytesIsOneCharacter(String text, String pattern, boolean fits) {
    assertThat(Wildcards.matches(text, pattern, OptionalInt.of('!'), Meter.NONE)).isEqualTo(fits);
  }
}
