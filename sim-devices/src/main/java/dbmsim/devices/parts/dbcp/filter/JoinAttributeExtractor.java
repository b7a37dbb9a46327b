package dbmsim.devices.parts.dbcp.filter;

import com.google.common.collect.ObjectArrays;
import dbmsim.core.plan.Side;
import dbmsim.core.relation.Column;
import dbmsim.core.relation.ColumnType;
import dbmsim.core.relation.Digits;
import dbmsim.devices.parts.hash.HashCoder;
import java.util.Arrays;

/**
 * Reads a tuple's key fields from memory and presents them as characters, 16 at a time. Text is
 * read up to the word that ends it. The ROMs see six bits of a character, so an integer is spread
 * six bits to a character. One that must equal a text becomes its decimal digits, which takes time.
 */
public final class JoinAttributeExtractor implements KeyFormats {
  private static final int PART = HashCoder.KEY_CHARACTERS;
  private static final int SEEN_BITS = 6;

  private final Column[][] formats = {{}, {}};
  private final boolean[] nullsMatch = new boolean[2];
  private final boolean spreadsIntegers;
  private final long conversionCycles;
  private byte[] characters = new byte[PART];
  private Column[] fields = {};
  private Column[] partners = {};
  private boolean nullExcludes;
  private int record;
  private int field;
  private int fieldBytes;
  private long integer;
  private int length;
  private int taken;
  private boolean open;
  private boolean nullKey;
  private boolean ignoring;
  private long converting;

  /** Without {@code spreadsIntegers}, every integer becomes digits. */
  public JoinAttributeExtractor(boolean spreadsIntegers, long conversionCycles) {
    this.spreadsIntegers = spreadsIntegers;
    this.conversionCycles = conversionCycles;
  }

  @Override
  public void beginFormat(Side side, boolean matchNulls) {
    formats[side.ordinal()] = new Column[0];
    nullsMatch[side.ordinal()] = matchNulls;
  }

  @Override
  public void addField(Side side, Column column) {
    formats[side.ordinal()] = ObjectArrays.concat(formats[side.ordinal()], column);
    characters = new byte[characters.length + column.textWidth() + 1];
  }

  /** Where the first field of the open key lies in its tuple. */
  public int keyOffset() {
    return fields.length == 0 ? 0 : fields[0].offset();
  }

  /** Whether a key is part way through its passes. */
  public boolean isOpen() {
    return open;
  }

  /** Starts on a tuple's key. */
  public void open(int tuple, Side side) {
    fields = formats[side.ordinal()];
    partners = formats[1 - side.ordinal()];
    nullExcludes = !nullsMatch[side.ordinal()];
    record = tuple;
    field = 0;
    fieldBytes = 0;
    length = 0;
    taken = 0;
    nullKey = false;
    open = true;
  }

  /** Whether it must read more to fill the next part, or to know if another follows. */
  public boolean isHungry() {
    return field < fields.length && length - taken <= PART;
  }

  /** Starts a burst, and gives its address. */
  public int beginBurst() {
    ignoring = false;
    return record + fields[field].offset() + fieldBytes;
  }

  /** The words left in the field being read. */
  public int wordsLeft() {
    return (fields[field].width() - fieldBytes) / Integer.BYTES;
  }

  /** Takes the next word of a burst. Those after the end of a text are ignored. */
  public void accept(int word) {
    if (ignoring) {
      return;
    }
    Column column = fields[field];
    boolean first = fieldBytes == 0;
    fieldBytes += Integer.BYTES;
    boolean ended = fieldBytes == column.width();
    if (column.type() == ColumnType.INT) {
      integer = first ? word : integer << Integer.SIZE | Integer.toUnsignedLong(word);
      if (ended) {
        convert(first ? Integer.MIN_VALUE : Long.MIN_VALUE);
      }
    } else {
      nullKey |= nullExcludes && first && word == 0;
      ended |= !appendText(word);
    }
    if (ended) {
      nextField();
    }
  }

  /** The cycles that converting what was just read takes. Asking starts them. */
  public long takeConversionCycles() {
    long cycles = converting;
    converting = 0;
    return cycles;
  }

  /** Whether characters remain beyond the next part. */
  public boolean hasMore() {
    return length - taken > PART;
  }

  public boolean isNullKey() {
    return nullKey;
  }

  /**
   * Hands over the next part, padded with spaces.
   *
   * @return whether it continues a key
   */
  public boolean takePart(byte[] part) {
    boolean continues = taken > 0;
    int count = Math.min(PART, length - taken);
    System.arraycopy(characters, taken, part, 0, count);
    Arrays.fill(part, count, PART, (byte) ' ');
    open = hasMore();
    taken += count;
    return continues;
  }

  private boolean appendText(int word) {
    for (int shift = Integer.SIZE - Byte.SIZE; shift >= 0; shift -= Byte.SIZE) {
      byte character = (byte) (word >>> shift);
      if (character == 0) {
        return false;
      }
      characters[length++] = character;
    }
    return true;
  }

  private void convert(long nullValue) {
    Column partner = field < partners.length ? partners[field] : fields[field];
    boolean spreads = spreadsIntegers && partner.type() == ColumnType.INT;
    converting = spreads ? 0 : conversionCycles;
    if (integer == nullValue) {
      nullKey |= nullExcludes;
    } else if (spreads) {
      // Both sides must give the same characters, so the wider field decides how many.
      int bits = Byte.SIZE * Math.max(fields[field].width(), partner.width());
      for (int shift = 0; shift < bits; shift += SEEN_BITS) {
        characters[length++] = (byte) ('@' | ((integer >> shift) & ((1 << SEEN_BITS) - 1)));
      }
    } else {
      length = Digits.write(integer, characters, length);
    }
  }

  private void nextField() {
    ignoring = true;
    fieldBytes = 0;
    if (++field < fields.length) {
      characters[length++] = 0;
    }
  }
}
