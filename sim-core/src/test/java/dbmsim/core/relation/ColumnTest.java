package dbmsim.core.relation;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class ColumnTest {
  private static final int RECORD = 3;

  private final byte[] bytes = new byte[24];

  @ParameterizedTest
  @CsvSource({
    "INT, 4, 0",
    "INT, 4, -2147483647",
    "INT, 4, 1000000000",
    "INT, 4, ''",
    "INT, 8, 9223372036854775807",
    "INT, 8, -9223372036854775807",
    "INT, 8, -2147483648",
    "INT, 8, ''",
    "TEXT, 8, Zürich!",
    "TEXT, 8, 007",
    "TEXT, 8, ''",
    "DECIMAL, 4, -0.5"
  })
  void aValueKeepsItsTextAndStaysInItsField(ColumnType type, int width, String text) {
    Arrays.fill(bytes, (byte) 'x');
    Column column = new Column("c", type, 4, width);
    column.setText(bytes, RECORD, text);
    byte[] copy = new byte[1 + column.textWidth()];
    int end = column.copyText(bytes, RECORD, copy, 1);

    assertThat(column.text(bytes, RECORD)).isEqualTo(text);
    assertThat(new String(copy, 1, end - 1, UTF_8)).isEqualTo(text);
    assertThat(column.isNull(bytes, RECORD)).isEqualTo(text.isEmpty());
    assertThat(bytes[RECORD + 3]).isEqualTo('x');
    assertThat(bytes[RECORD + 4 + width]).isEqualTo('x');
  }

  @Test
  void integersAreBigEndian() {
    new Column("c", ColumnType.INT, 0, 4).setInteger(bytes, 0, 0x01020304);
    assertThat(Arrays.copyOf(bytes, 4)).isEqualTo(new byte[] {1, 2, 3, 4});
  }

  @Test
  void textThatDoesNotFitIsNeverCut() {
    Column column = new Column("c", ColumnType.TEXT, 0, 4);
    assertThrows(IllegalArgumentException.class, () -> column.setText(bytes, 0, "äöü"));
  }
}
