package dbmsim.core.plan;

import com.google.common.collect.ImmutableList;
import dbmsim.core.relation.Column;

/**
 * The fields by which records are matched. Its characters are the fields' texts with a zero byte
 * between them, so keys are equal exactly when their characters are.
 *
 * @param nullsMatch false when a record with a NULL in its key matches nothing, as in a join
 */
public record Key(ImmutableList<Column> fields, boolean nullsMatch) {
  /** For records that are not brought together by anything, or all alike. */
  public static final Key NONE = new Key(ImmutableList.of(), /* nullsMatch= */ true);

  /** The most characters that a key can have. */
  public int maxLength() {
    return fields.stream().mapToInt(field -> field.textWidth() + 1).sum();
  }

  /** Whether a NULL keeps this record from matching any other. */
  public boolean excludes(byte[] bytes, int record) {
    if (!nullsMatch) {
      for (int i = 0; i < fields.size(); i++) {
        if (fields.get(i).isNull(bytes, record)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Writes the key's characters to the start of {@code out}, and gives their number. */
  public int extract(byte[] bytes, int record, byte[] out) {
    int length = 0;
    for (int i = 0; i < fields.size(); i++) {
      if (i > 0) {
        out[length++] = 0;
      }
      length = fields.get(i).copyText(bytes, record, out, length);
    }
    return length;
  }
}
