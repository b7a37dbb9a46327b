package dbmsim.devices.parts.hash;

import com.google.common.math.IntMath;
import dbmsim.core.machine.Cost;
import dbmsim.core.param.Param;
import dbmsim.core.param.Type;
import dbmsim.core.unit.Frequency;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;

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

  private final Quote quote;
  private final IntUnaryOperator function;

  @Type(name = "division", doc = "The remainder of a division.")
  record Division(
      @Param(
              value = "auto",
              min = "2",
              max = "65536",
              doc =
                  "What the key is divided by. With auto it is a prime a little below the buckets.",
              basis = "Shin and Meltzer, survey, Table 1: 241 for 256 buckets.")
          OptionalInt divisor,
      boolean fastDivider)
      implements SurveyMethod.Dividing {
    @Override
    public HashCoder coder(int member, int bits) {
      int by = divisor.orElse(usualDivisor(1 << bits));
      Quote quote = new Quote(46, 390).with(fastDivider, 30, 2970);
      return new ArithmeticCoder(
          member, bits, quote, word -> foldInward(Integer.remainderUnsigned(word, by), bits));
    }
  }

  @Type(name = "midsquare", doc = "The middle of the key's square.")
  record Midsquare(OptionalInt firstBit, boolean fastMultiplier)
      implements SurveyMethod.Sliced, SurveyMethod.Multiplying {
    @Override
    public HashCoder coder(int member, int bits) {
      int shift = shift(bits);
      Quote quote = new Quote(30, 572).with(fastMultiplier, 22, 2224);
      return new ArithmeticCoder(member, bits, quote, word -> (word * word) >>> shift);
    }

    @Override
    public int outputBits() {
      return Integer.SIZE;
    }

    @Override
    public int usualFirstBit(int bits) {
      return (Integer.SIZE - bits) / 2 + 1;
    }
  }

  @Type(name = "multiplicative", doc = "The fraction of a product with the golden ratio.")
  record Multiplicative(boolean fastMultiplier) implements SurveyMethod.Multiplying {
    @Override
    public HashCoder coder(int member, int bits) {
      Quote quote = new Quote(64, 422).with(fastMultiplier, 47, 2470);
      return new ArithmeticCoder(
          member, bits, quote, word -> (word * GOLDEN) >>> (Integer.SIZE - bits));
    }
  }

  @Type(name = "radix", doc = "The key's decimal digits, read in base 11.")
  record Radix(boolean fastMultiplier, boolean fastDivider)
      implements SurveyMethod.Multiplying, SurveyMethod.Dividing {
    @Override
    public HashCoder coder(int member, int bits) {
      Quote quote =
          new Quote(390, 550).with(fastMultiplier, 105, 2684).with(fastDivider, 165, 3264);
      return new ArithmeticCoder(
          member, bits, quote, word -> (int) Long.parseLong(Integer.toUnsignedString(word), RADIX));
    }
  }

  @Type(name = "random", doc = "The first number of a generator that the key seeds.")
  record PseudoRandom(boolean fastMultiplier, boolean fastDivider)
      implements SurveyMethod.Multiplying, SurveyMethod.Dividing {
    @Override
    public HashCoder coder(int member, int bits) {
      Quote quote = new Quote(80, 470).with(fastMultiplier, 23, 2668).with(fastDivider, 31, 3264);
      return new ArithmeticCoder(
          member,
          bits,
          quote,
          word -> (int) (Integer.toUnsignedLong(word) * RANDOM_FACTOR % Integer.MAX_VALUE));
    }
  }

  private ArithmeticCoder(int member, int bits, Quote quote, IntUnaryOperator function) {
    super(member, bits);
    this.quote = quote;
    this.function = function;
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
    return function.applyAsInt(word);
  }

  /** A remainder past the table's end comes back from it: with 256 buckets, 256 becomes 255. */
  private static int foldInward(int remainder, int bits) {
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
