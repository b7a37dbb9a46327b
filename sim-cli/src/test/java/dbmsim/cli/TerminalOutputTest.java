package dbmsim.cli;

import static com.google.common.truth.Truth.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class TerminalOutputTest {
  @ParameterizedTest
  @CsvSource({
    "0, 0 s",
    "0.00000005, 50 ns",
    "0.0123456, 12.3 ms",
    "0.9996, 1 s",
    "5432, '5,430 s'"
  })
  void timeHasThreeDigitsAndAHandyUnit(double seconds, String text) {
    assertThat(Summary.duration(seconds)).isEqualTo(text);
  }

  @Test
  void theProgressBarWipesItselfAway() {
    StringWriter screen = new StringWriter();
    try (ProgressLine line =
        new ProgressLine(new PrintWriter(screen), "himod", true, Duration.ZERO)) {
      line.show(0.5, 1_234_567);
    }

    assertThat(screen.toString()).containsMatch("himod +50%.*cycle 1,234,567");
    assertThat(screen.toString()).matches("[^\n]*\r +\r");
  }
}
