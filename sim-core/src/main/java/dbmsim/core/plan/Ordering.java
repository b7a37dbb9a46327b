package dbmsim.core.plan;

import com.google.common.collect.ImmutableList;
import dbmsim.core.relation.Column;
import dbmsim.core.relation.ColumnType;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;

/**
 * The order of a {@link Step.Sort}. Its terms cover every field, or else the number of the row. So
 * only equal records tie, and all machines give the same rows in the same order.
 */
public record Ordering(ImmutableList<Term> terms) {
  private static final int NULL_FIRST = 0;
  private static final int NEGATIVE = 1;
  private static final int POSITIVE = 2;
  private static final int NULL_LAST = 3;

  /** One field to compare: numbers by their value, and text by its bytes. */
  public record Term(Column field, boolean descending, boolean nullsFirst) {}

  /** The most bytes in a {@link #key}. */
  public int maxKeyLength() {
    return terms.stream()
        .mapToInt(term -> term.field.width() + (term.field.type() == ColumnType.DECIMAL ? 4 : 2))
        .sum();
  }

  /** Compares two records. */
  public int compare(byte[] aBytes, int aRecord, byte[] bBytes, int bRecord) {
    return Arrays.compareUnsigned(key(aBytes, aRecord), key(bBytes, bRecord));
  }

  /** A text whose order, byte by unsigned byte, is the record's. A hardware sorter compares so. */
  public byte[] key(byte[] bytes, int record) {
    ByteArrayOutputStream key = new ByteArrayOutputStream();
    for (Term term : terms) {
      Column field = term.field;
      int start = record + field.offset();
      int flip = term.descending ? -1 : 0;
      if (field.isNull(bytes, record)) {
        key.write(term.nullsFirst ? NULL_FIRST : NULL_LAST);
      } else if (field.type() == ColumnType.DECIMAL) {
        writeDecimal(key, bytes, start, start + field.usedBytes(bytes, record), flip);
      } else if (field.type() == ColumnType.INT) {
        key.write(POSITIVE);
        key.write(bytes[start] ^ 0x80 ^ flip);
        write(key, bytes, start + 1, start + field.width(), flip);
      } else {
        key.write(POSITIVE);
        write(key, bytes, start, start + field.usedBytes(bytes, record), flip);
        key.write(flip);
      }
    }
    return key.toByteArray();
  }

  /** The sign, the count of digits before the point, the digits, and a mark for their end. */
  private static void writeDecimal(
      ByteArrayOutputStream key, byte[] bytes, int start, int end, int descending) {
    int from = bytes[start] == '-' ? start + 1 : start;
    int flip = from > start ? ~descending : descending;
    int point = from;
    while (point < end && bytes[point] != '.') {
      point++;
    }
    key.write(flip == 0 ? POSITIVE : NEGATIVE);
    key.write(((point - from) >> Byte.SIZE) ^ flip);
    key.write((point - from) ^ flip);
    write(key, bytes, from, end, flip);
    key.write(flip);
  }

  private static void write(ByteArrayOutputStream key, byte[] bytes, int from, int to, int flip) {
    for (int i = from; i < to; i++) {
      key.write(bytes[i] ^ flip);
    }
  }
}
