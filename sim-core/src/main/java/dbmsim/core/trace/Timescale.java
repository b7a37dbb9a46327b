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
  private final String unit;
  private final Rational period;
  private final long numerator;
  private final long denominator;
  private final long lastSmallCycle;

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
      return Digits.write(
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
}
