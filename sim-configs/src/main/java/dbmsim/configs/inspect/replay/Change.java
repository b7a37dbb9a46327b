package dbmsim.configs.inspect.replay;

import dbmsim.core.signal.Notation;
import dbmsim.core.signal.Probe;
import dbmsim.core.trace.ValueText;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Objects;

/** A signal's new value. {@code index} is the signal's place among those watched. */
public final class Change {
  private final long cycle;
  private final int index;
  private final Probe signal;
  private final long[] words;

  Change(long cycle, int index, Probe signal, long[] words) {
    this.cycle = cycle;
    this.index = index;
    this.signal = signal;
    this.words = words.clone();
  }

  public long cycle() {
    return cycle;
  }

  public String name() {
    return signal.name();
  }

  /** The value as the table shows it. */
  public String text() {
    return ValueText.of(signal, words);
  }

  int index() {
    return index;
  }

  BigInteger number() {
    return ValueText.number(words);
  }

  /** Two machines may number their states and instructions differently, so names count. */
  boolean hasValueOf(Change other) {
    if (signal.notation() instanceof Notation.Code
        && other.signal.notation() instanceof Notation.Code) {
      return text().equals(other.text());
    }
    if (signal.notation() instanceof Notation.Named mine
        && other.signal.notation() instanceof Notation.Named theirs) {
      String name = mine.names().get(words[0]);
      String otherName = theirs.names().get(other.words[0]);
      if (name != null || otherName != null) {
        return Objects.equals(name, otherName);
      }
    }
    return words.length == other.words.length
        ? Arrays.equals(words, other.words)
        : number().equals(other.number());
  }
}
