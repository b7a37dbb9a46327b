package dbmsim.core.signal;

import dbmsim.core.kernel.Kernel;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;

/**
 * A signal that has no value of its own, but is read from its device while it is traced. It suits
 * what would be costly to keep up, such as the contents of a bank. Traces leave it out unless it is
 * asked for.
 */
public final class Detail extends Probe {
  private final Consumer<long[]> reading;
  private final long[] latest;

  /** {@code reading} is given words of zeros to fill. It must not change the device. */
  public Detail(
      String name, int width, Notation notation, String description, Consumer<long[]> reading) {
    super(name, width, notation, description);
    this.reading = reading;
    latest = new long[words()];
  }

  /**
   * The reading for {@link Notation#LIST}. It fills whole words, so it may ask for one too many.
   */
  public static Consumer<long[]> list(IntUnaryOperator numberAt) {
    return words ->
        Arrays.setAll(
            words,
            word ->
                Integer.toUnsignedLong(numberAt.applyAsInt(2 * word))
                    | (long) numberAt.applyAsInt(2 * word + 1) << Integer.SIZE);
  }

  /** The reading for {@link Notation#TEXT} in whole words, of as many characters as fit. */
  public static Consumer<long[]> text(Supplier<byte[]> characters) {
    return words -> {
      byte[] text = characters.get();
      for (int at = 0; text.length > 0 && at < words.length * Long.BYTES; at++) {
        int word = words.length - 1 - at / Long.BYTES;
        words[word] = words[word] << Byte.SIZE | (at < text.length ? text[at] & 0xFF : ' ');
      }
    };
  }

  /** Must come before each change of what is read, since a cycle may be reported late. */
  public void touch() {
    aboutToChange();
  }

  @Override
  boolean sample(long cycle, long[] words) {
    Arrays.fill(latest, 0);
    reading.accept(latest);
    boolean changed = !Arrays.equals(latest, words);
    System.arraycopy(latest, 0, words, 0, latest.length);
    return changed;
  }

  @Override
  long changeDue() {
    return Kernel.NEVER;
  }
}
