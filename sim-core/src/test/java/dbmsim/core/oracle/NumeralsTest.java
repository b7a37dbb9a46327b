package dbmsim.core.oracle;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dbmsim.core.relation.Spelling;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

final class NumeralsTest {
  private static final List<String> PIECES =
      List.of("1", "0", "25", "340", "007", ",", ".", ",500", ".500", " ", "'", "-", "\u2212", "e");

  @Test
  void theEvaluatorAndTheMachinesAgreeOnWhatIsANumber() {
    Random random = new Random(1);
    int numbers = 0;
    for (int i = 0; i < 30_000; i++) {
      StringBuilder pieces = new StringBuilder();
      random.ints(1 + i % 6, 0, PIECES.size()).forEach(piece -> pieces.append(PIECES.get(piece)));
      String cell = pieces.toString();
      for (Spelling spelling : Spelling.values()) {
        assertWithMessage("'%s' as %s", cell, spelling)
            .that(Numerals.read(cell, spelling))
            .isEqualTo(spelling.parse(cell));
        numbers += spelling.parse(cell).isPresent() ? 1 : 0;
      }
    }
    assertThat(numbers).isGreaterThan(10_000);
  }
}
