package dbmsim.devices.parts.hash;

import com.google.common.math.IntMath;
import dbmsim.core.machine.Cost;
import dbmsim.core.unit.Frequency;

/**
 * The methods that multiply or divide the encoded key (Shin and Meltzer, survey, sections 3.1 and
 * 3.4 to 3.7). The survey gives no circuits for them, so their cycles and gates are quoted.
 */
final class ArithmeticCoder extends EncodedKeyCoder {
  /** The fraction (sqrt(5) - 1) / 2, in 32 bits. */
  private static final int GOLDEN = 0x9E3779B9;

  private static final int RADIX = 11;

  /** Park and Miller's generator, since the survey names none. */
  private static final long RANDOM_FACTOR = 16_807;

  private final HashMethod method;
  private final int shift;
  private final int divisor;
  private final Quote quote;

  ArithmeticCoder(CoderParameters parameters, int member, int bits) {
    super(member, bits);
    method = parameters.type();
    shift = parameters.shift(bits);
    divisor = parameters.divisor().orElse(usualDivisor(1 << bits));
    boolean multiplier = parameters.fastMultiplier();
    boolean divider = parameters.fastDivider();
    quote =
        switch (method) {
          case DIVISION -> new Quote(46, 390).with(divider, 30, 2970);
          case MIDSQUARE -> new Quote(30, 572).with(multiplier, 22, 2224);
          case MULTIPLICATIVE -> new Quote(64, 422).with(multiplier, 47, 2470);
          case RADIX -> new Quote(390, 550).with(multiplier, 105, 2684).with(divider, 165, 3264);
          case RANDOM -> new Quote(80, 470).with(multiplier, 23, 2668).with(divider, 31, 3264);
          default -> throw new IllegalArgumentException(method + " is not arithmetic");
        };
  }

  /** A prime clear of the power of two: 241 for 256 buckets, as in the survey. */
  private static int usualDivisor(int buckets) {
    int divisor = Math.min(buckets, buckets - buckets / 16 + 1);
    while (!IntMath.isPrime(divisor)) {
      divisor--;
    }
    return divisor;
  }

  @Override
  int hash(int word) {
    return switch (method) {
      case DIVISION -> foldInward(Integer.remainderUnsigned(word, divisor));
      case MIDSQUARE -> (word * word) >>> shift;
      case MULTIPLICATIVE -> (word * GOLDEN) >>> (Integer.SIZE - bits);
      case RADIX -> (int) Long.parseLong(Integer.toUnsignedString(word), RADIX);
      default -> (int) (Integer.toUnsignedLong(word) * RANDOM_FACTOR % Integer.MAX_VALUE);
    };
  }

  /** A remainder past the table's end comes back from it: with 256 buckets, 256 becomes 255. */
  private int foldInward(int remainder) {
    return ((remainder >>> bits) & 1) == 0 ? remainder : ~remainder;
  }

  @Override
  public long latency(Frequency clock) {
    return quote.cycles();
  }

  @Override
  public Cost cost() {
    return Cost.ofGates(quote.gates());
  }
}
