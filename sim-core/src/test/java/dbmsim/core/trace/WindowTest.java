package dbmsim.core.trace;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dbmsim.core.BadInputException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class WindowTest {
  @ParameterizedTest
  @CsvSource({
    "none,none",
    "all,all",
    "5:9,5:9",
    ":9,0:9",
    "1_000:,1000:",
    "0:,all",
    ":9changes,0:9changes",
    "70:1_0changes,70:10changes"
  })
  void printsWhatItReads(String given, String printed) {
    assertThat(Window.parse(given).toString()).isEqualTo(printed);
    assertThat(Window.parse(printed)).isEqualTo(Window.parse(given));
  }

  @ParameterizedTest
  @CsvSource({
    "9:5,is empty",
    "5:5,is empty",
    "5:0changes,is empty",
    "5:changes,is no window",
    "12,is no window",
    "-1:4,is no window",
    "0:99999999999999999999,too large"
  })
  void refuses(String given, String cause) {
    assertThat(assertThrows(BadInputException.class, () -> Window.parse(given)))
        .hasMessageThat()
        .contains(cause);
  }
}
