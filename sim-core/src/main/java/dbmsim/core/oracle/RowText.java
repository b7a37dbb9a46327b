package dbmsim.core.oracle;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import dbmsim.core.relation.Column;
import java.util.Arrays;

/** A row's cells as bytes, built without a string for each. */
final class RowText {
  private byte[] bytes = new byte[256];
  private int size;

  void add(String cell) {
    byte[] text = cell.getBytes(UTF_8);
    reserve(text.length);
    System.arraycopy(text, 0, bytes, size, text.length);
    endCell(size + text.length);
  }

  void add(Column column, byte[] page, int record) {
    reserve(column.textWidth());
    endCell(column.copyText(page, record, bytes, size));
  }

  /** Ends the row, and readies this for the next. */
  long takeFingerprint() {
    long fingerprint = Hashing.farmHashFingerprint64().hashBytes(bytes, 0, size).asLong();
    size = 0;
    return fingerprint;
  }

  /** No cell holds a zero byte, so it marks the cells' ends without doubt. */
  private void endCell(int end) {
    bytes[end] = 0;
    size = end + 1;
  }

  private void reserve(int cell) {
    if (size + cell >= bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * (size + cell));
    }
  }
}
