package dbmsim.configs.input.generate;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.trino.tpch.Distributions;
import io.trino.tpch.TextPool;

/**
 * The 300 MB of prose from which TPC-H cuts its comments, in 2.4 MB.
 *
 * <p>The prose follows from one stream of random numbers. A first pass goes through all of it,
 * adding up lengths and writing nothing, and leaves a mark for every kilobyte. A comment is then
 * written out from the last mark before it. The text is the same as the library's own pool has.
 */
final class TpchText extends TextPool {
  private static final int SIZE = 300 << 20;
  private static final int BYTES_PER_MARK = 1024;

  // The benchmark's random numbers are Park and Miller's (1988), modulo 2^31 - 1.
  private static final int FIRST_SEED = 933_588_178;
  private static final long MULTIPLIER = 16_807;
  private static final int SEED_BITS = 31;

  private final TpchGrammar grammar;

  // For each mark: the last step before it, the seed after that, and the bytes from there to it.
  private final char[] steps = new char[SIZE / BYTES_PER_MARK];
  private final int[] seeds = new int[steps.length];
  private final byte[] gaps = new byte[steps.length];

  TpchText(Distributions words) {
    super(0, words);
    grammar = new TpchGrammar(words);
    seeds[0] = FIRST_SEED;
    gaps[0] = 1; // Every word brings a space before it, but the text starts without one.
    for (int mark = 1; mark < steps.length; mark++) {
      place(mark);
    }
  }

  @Override
  public int size() {
    return SIZE;
  }

  @Override
  public String getText(int begin, int end) {
    byte[] text = new byte[end - begin];
    int mark = begin / BYTES_PER_MARK;
    int step = steps[mark];
    int seed = seeds[mark];
    int at = mark * BYTES_PER_MARK - gaps[mark];
    while (at < end) {
      seed = next(seed);
      step = after(step, seed);
      int from = Math.max(at, begin);
      int length = Math.min(at + grammar.length(step), end) - from;
      if (length > 0) {
        System.arraycopy(grammar.text(step), from - at, text, from - begin, length);
      }
      at += grammar.length(step);
    }
    return new String(text, US_ASCII);
  }

  private void place(int mark) {
    int step = steps[mark - 1];
    int seed = seeds[mark - 1];
    int gap = gaps[mark - 1] + BYTES_PER_MARK;
    while (true) {
      int nextSeed = next(seed);
      int nextStep = after(step, nextSeed);
      if (grammar.length(nextStep) > gap) {
        break;
      }
      seed = nextSeed;
      step = nextStep;
      gap -= grammar.length(step);
    }
    steps[mark] = (char) step;
    seeds[mark] = seed;
    gaps[mark] = (byte) gap;
  }

  private int after(int step, int seed) {
    return grammar.firstChoice(step) + quotient((long) seed * grammar.choices(step));
  }

  private static int next(int seed) {
    long product = seed * MULTIPLIER;
    return (int) (product + quotient(product)) & Integer.MAX_VALUE;
  }

  /** Divides by 2^31 - 1 with shifts, since a division would take most of the first pass. */
  private static int quotient(long dividend) {
    return (int) ((dividend + (dividend >>> SEED_BITS) + 1) >>> SEED_BITS);
  }
}
