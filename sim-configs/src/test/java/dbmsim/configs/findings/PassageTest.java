package dbmsim.configs.findings;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;

class PassageTest {
  private static final String TEXT =
      """
      | Banks | 4 | Why |
      |---|---|---|
      | 8 of them | 1.5 (? to 2) | The MC68030, 2 of them. |

      It is 3 times as
      fast, and wins.
      """;

  private final Passage passage = new Passage("a page", TEXT);

  @Test
  void onlyMeasuredNumbersChange() {
    Numeral kept = Numeral.unmeasured();
    passage.row("8 of them", Figure.of(1234.5), Figure.of(0.0456), Figure.of(kept));
    passage.sentence("is # times as fast", Figure.of(2));

    assertThat(passage.text())
        .isEqualTo(TEXT.replace("1.5 (?", "1,230 (0.046").replace("is 3", "is 2.00"));
    assertThat(kept.value()).isEqualTo(2.0);
    assertThat(passage.unchecked()).isEmpty();
  }

  @Test
  void figuresThatNothingFillsAreFound() {
    assertThat(passage.unchecked()).containsExactly("3 times", "1.5 (? to 2)");
  }

  @Test
  void aStatementMustBeThereAndBeTrue() {
    passage.says("and wins", true);
    passage.says("as fast", false);

    assertThat(passage.untrue()).containsExactly("as fast");
    assertThrows(AssertionError.class, () -> passage.says("and loses", true));
  }

  @Test
  void aRowMustHaveAsManyNumbersAsWereMeasured() {
    assertThrows(AssertionError.class, () -> passage.row("8 of them", Figure.of(1)));
  }
}
