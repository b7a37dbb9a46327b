package dbmsim.core.trace;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dbmsim.core.relation.Digits;
import dbmsim.core.unit.Frequency;
import dbmsim.core.unit.Rational;
import java.math.BigInteger;

/**
 * Turns cycles into a waveform's time: nanoseconds if the period is a whole number of them, else
 * picoseconds. Each time is rounded from the exact product, so an odd period never drifts.
 */
final class Timescale {
  /** A time's last four digits are worked out anew. Those before them are mostly as they were. */
  private static final int LOW = 10_000;

  private static final int MOST_DIGITS = 19;

  private final String unit;
  private final Rational period;
  private final long numerator;
  private final long denominator;
  private final long lastSmallCycle;
  private final byte[] highDigits = new byte[MOST_DIGITS];
  private int highLength;
  private long high;

  Timescale(Frequency clock) {
    Rational nanoseconds = Rational.of(1_000_000_000).over(clock.base());
    unit = nanoseconds.isWhole() ? "ns" : "ps";
    period = nanoseconds.isWhole() ? nanoseconds : nanoseconds.times(1000);
    numerator = period.numerator().longValue();
    denominator = period.denominator().longValue();
    boolean small = Math.max(period.numerator().bitLength(), period.denominator().bitLength()) < 62;
    lastSmallCycle = small ? (Long.MAX_VALUE - denominator) / numerator : -1;
  }

  String unit() {
    return unit;
  }

  /** The length of some cycles, in units. */
  double unitsIn(long cycles) {
    return cycles * period.toDouble();
  }

  /** Writes the time of {@code cycle} from index {@code at}, and gives the index after it. */
  int write(long cycle, byte[] out, int at) {
    if (cycle <= lastSmallCycle) {
      long product = cycle * numerator;
      return writeDigits(
          denominator == 1 ? product : (product + denominator / 2) / denominator, out, at);
    }
    byte[] digits =
        period
            .numerator()
            .multiply(BigInteger.valueOf(cycle))
            .add(period.denominator().shiftRight(1))
            .divide(period.denominator())
            .toString()
            .getBytes(US_ASCII);
    System.arraycopy(digits, 0, out, at, digits.length);
    return at + digits.length;
  }

  private int writeDigits(long time, byte[] out, int at) {
    if (time < LOW) {
      return Digits.write(time, out, at);
    } else if (time / LOW != high) {
      high = time / LOW;
      highLength = Digits.write(high, highDigits, 0);
    }
    System.arraycopy(highDigits, 0, out, at, highLength);
    int low = (int) (time - high * LOW);
    int end = at + highLength;
    out[end] = (byte) ('0' + low / 1000);
    out[end + 1] = (byte) ('0' + low / 100 % 10);
    out[end + 2] = (byte) ('0' + low / 10 % 10);
    out[end + 3] = (byte) ('0' + low % 10);
    return end + 4;
  }
}
