package dbmsim.core.relation;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * A field at a fixed place in every record. Methods take the array that holds a record and the
 * index at which that record starts.
 *
 * <p>Every value has one <i>text</i>, the empty one for NULL. Two values are equal when their texts
 * are, whatever their columns' types and widths.
 */
public record Column(String name, ColumnType type, int offset, int width) {
  private static final VarHandle INT32 =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);
  private static final VarHandle INT64 =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  public Column {
    checkArgument(type != ColumnType.INT || width == 4 || width == 8, "an int has 4 or 8 bytes");
  }

  /** The most bytes that a value's text can have. */
  public int textWidth() {
    if (type != ColumnType.INT) {
      return width;
    }
    return width == Integer.BYTES ? 11 : 20;
  }

  public boolean isNull(byte[] bytes, int record) {
    return type == ColumnType.INT
        ? integer(bytes, record) == nullInteger()
        : bytes[record + offset] == 0;
  }

  /** The value of an {@code INT} column. */
  public long integer(byte[] bytes, int record) {
    if (width == Integer.BYTES) {
      return (int) INT32.get(bytes, record + offset);
    }
    return (long) INT64.get(bytes, record + offset);
  }

  public void setInteger(byte[] bytes, int record, long value) {
    if (width == Integer.BYTES) {
      INT32.set(bytes, record + offset, Math.toIntExact(value));
    } else {
      INT64.set(bytes, record + offset, value);
    }
  }

  /** The bytes of the field that matter: all of an integer, or text up to its padding. */
  public int usedBytes(byte[] bytes, int record) {
    if (type == ColumnType.INT) {
      return width;
    }
    int length = 0;
    while (length < width && bytes[record + offset + length] != 0) {
      length++;
    }
    return length;
  }

  public String text(byte[] bytes, int record) {
    if (type != ColumnType.INT) {
      return new String(bytes, record + offset, usedBytes(bytes, record), UTF_8);
    }
    return isNull(bytes, record) ? "" : Long.toString(integer(bytes, record));
  }

  /**
   * Writes the value's text into {@code out} from index {@code at}, and gives the index after it.
   */
  public int copyText(byte[] bytes, int record, byte[] out, int at) {
    if (type != ColumnType.INT) {
      int length = usedBytes(bytes, record);
      System.arraycopy(bytes, record + offset, out, at, length);
      return at + length;
    }
    return isNull(bytes, record) ? at : Digits.write(integer(bytes, record), out, at);
  }

  /** Stores the value that has this text. It must fit, and be a number if the column is numeric. */
  public void setText(byte[] bytes, int record, String text) {
    if (type == ColumnType.INT) {
      setInteger(bytes, record, text.isEmpty() ? nullInteger() : Long.parseLong(text));
      return;
    }
    byte[] encoded = text.getBytes(UTF_8);
    checkArgument(encoded.length <= width, "'%s' does not fit the column %s", text, name);
    System.arraycopy(encoded, 0, bytes, record + offset, encoded.length);
    Arrays.fill(bytes, record + offset + encoded.length, record + offset + width, (byte) 0);
  }

  private long nullInteger() {
    return width == Integer.BYTES ? Integer.MIN_VALUE : Long.MIN_VALUE;
  }
}
