package dbmsim.core.trace;

import static java.nio.charset.StandardCharsets.UTF_8;

import dbmsim.core.signal.Notation;
import dbmsim.core.signal.Probe;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.StringJoiner;

/**
 * A signal's value as people read it. Keys and labels come from users, so whatever is not a
 * printable UTF-8 character is written as {@code \xNN} and cannot act on a terminal.
 */
public final class ValueText {
  private static final HexFormat ESCAPES = HexFormat.of().withPrefix("\\x");

  private ValueText() {}

  /** The value in its signal's notation. Text is in double quotes. */
  public static String of(Probe signal, long[] words) {
    if (signal.notation() instanceof Notation.Named named) {
      String name = named.names().get(words[0]);
      return name == null ? hex(signal, words) : printable(name);
    }
    if (signal.notation() instanceof Notation.Code code) {
      return printable(code.describe(words[0]));
    }
    return switch ((Notation.Plain) signal.notation()) {
      case DECIMAL -> decimal(words);
      case HEX -> hex(signal, words);
      case TEXT -> isZero(words) ? "unset" : '"' + text(signal, words).replace("\"", "\\\"") + '"';
      case BITS -> addresses(words);
      case LIST -> list(words);
    };
  }

  /** Like {@link #of}, for formats that do their own quoting. */
  public static String unquoted(Probe signal, long[] words) {
    if (signal.notation().equals(Notation.TEXT)) {
      return isZero(words) ? "" : text(signal, words);
    }
    return of(signal, words);
  }

  /** The bits as an unsigned number. */
  public static BigInteger number(long[] words) {
    return new BigInteger(1, bytes(words));
  }

  /** Appends a value in hexadecimal, without a prefix or leading zeros. */
  public static StringBuilder appendHex(StringBuilder text, long[] words) {
    int word = words.length - 1;
    while (word > 0 && words[word] == 0) {
      word--;
    }
    text.append(Long.toHexString(words[word]));
    while (--word >= 0) {
      text.append(HexFormat.of().toHexDigits(words[word]));
    }
    return text;
  }

  public static String decimal(long[] words) {
    return words.length == 1 ? Long.toUnsignedString(words[0]) : number(words).toString();
  }

  /** A digit for every four bits of the signal, after {@code 0x}. */
  public static String hex(Probe signal, long[] words) {
    String digits = HexFormat.of().formatHex(bytes(words));
    return "0x" + digits.substring(digits.length() - (signal.width() + 3) / 4);
  }

  /** The text with each unprintable character escaped. */
  public static String printable(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int at = 0; at < text.length(); ) {
      int character = text.codePointAt(at);
      if (isPrintable(character)) {
        safe.appendCodePoint(character);
      } else {
        safe.append(ESCAPES.formatHex(Character.toString(character).getBytes(UTF_8)));
      }
      at += Character.charCount(character);
    }
    return safe.toString();
  }

  private static boolean isPrintable(int character) {
    return switch (Character.getType(character)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR,
          Character.PRIVATE_USE,
          Character.SURROGATE,
          Character.UNASSIGNED ->
          false;
      default -> true;
    };
  }

  /** A register may hold a part of a character, or bytes that are no text at all. */
  private static String text(Probe signal, long[] words) {
    byte[] bytes = bytes(words);
    int from = bytes.length - signal.width() / Byte.SIZE;
    int to = bytes.length;
    while (to > from && bytes[to - 1] == ' ') {
      to--;
    }
    ByteBuffer rest = ByteBuffer.wrap(bytes, from, to - from);
    CharBuffer characters = CharBuffer.allocate(bytes.length);
    CharsetDecoder decoder = UTF_8.newDecoder();
    StringBuilder text = new StringBuilder();
    while (rest.hasRemaining()) {
      boolean malformed = decoder.reset().decode(rest, characters.clear(), true).isError();
      text.append(printable(characters.flip().toString().replace("\\", "\\\\")));
      if (malformed) {
        text.append(ESCAPES.formatHex(new byte[] {rest.get()}));
      }
    }
    return text.toString();
  }

  private static String addresses(long[] words) {
    BitSet bits = BitSet.valueOf(words);
    StringJoiner text = new StringJoiner(" ", "{", "}");
    for (int first = bits.nextSetBit(0); first >= 0; ) {
      int last = bits.nextClearBit(first) - 1;
      text.add(first == last ? Integer.toString(first) : first + "-" + last);
      first = bits.nextSetBit(last + 1);
    }
    return text.toString();
  }

  private static String list(long[] words) {
    StringJoiner text = new StringJoiner(" ", "[", "]");
    for (int bit = 0, end = BitSet.valueOf(words).length(); bit < end; bit += Integer.SIZE) {
      text.add(Integer.toUnsignedString((int) (words[bit / Long.SIZE] >>> (bit % Long.SIZE))));
    }
    return text.toString();
  }

  private static boolean isZero(long[] words) {
    return Arrays.stream(words).allMatch(word -> word == 0);
  }

  private static byte[] bytes(long[] words) {
    ByteBuffer bytes = ByteBuffer.allocate(words.length * Long.BYTES);
    for (int word = words.length - 1; word >= 0; word--) {
      bytes.putLong(words[word]);
    }
    return bytes.array();
  }
}
