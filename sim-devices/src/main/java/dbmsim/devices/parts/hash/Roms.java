package dbmsim.devices.parts.hash;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.base.Ascii;
import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.google.common.collect.ImmutableList;
import dbmsim.core.kernel.RandomStreams;
import dbmsim.core.param.ParameterException;
import dbmsim.core.param.TextFile;
import java.util.BitSet;
import java.util.Locale;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The contents of mapping coders' ROMs: for each coder, sixteen ROMs laid end to end. */
final class Roms {
  private static final Pattern WORD = Pattern.compile("(?:0[xX]|\\$)?([0-9a-fA-F]{1,4})");

  /** The survey wants every number above the number of buckets. */
  private static final int LEAST_PRIME = 257;

  private static final BitSet COMPOSITE = sieve();

  /** A study builds the same coders again for every point. */
  private static final LoadingCache<Draw, char[]> DRAWN =
      CacheBuilder.newBuilder().maximumSize(256).build(CacheLoader.from(Roms::draw));

  private record Draw(long seed, int coder, int romWords, boolean primes) {}

  private Roms() {}

  static void checkWords(int romWords) {
    ParameterException.require(
        Integer.bitCount(romWords) == 1, "rom_words", "must be a power of two, such as 64");
  }

  /** Numbers drawn at random, from a stream for each coder. */
  static ImmutableList<char[]> draw(long seed, int coders, int romWords, boolean primes) {
    return IntStream.range(0, coders)
        .mapToObj(coder -> DRAWN.getUnchecked(new Draw(seed, coder, romWords, primes)).clone())
        .collect(toImmutableList());
  }

  private static char[] draw(Draw draw) {
    Random random = RandomStreams.of(draw.seed(), "coder" + draw.coder());
    char[] words = new char[HashCoder.KEY_CHARACTERS * draw.romWords()];
    for (int i = 0; i < words.length; i++) {
      do {
        words[i] = (char) random.nextInt(1 << Character.SIZE);
      } while (words[i] < LEAST_PRIME || (draw.primes() && COMPOSITE.get(words[i])));
    }
    return words;
  }

  /**
   * Reads a ROM file. Words for further coders are left unused, so one file serves fewer levels.
   */
  static ImmutableList<char[]> parse(TextFile file, int coders, int romWords) {
    StringBuilder words = new StringBuilder();
    int line = 0;
    for (String text : (Iterable<String>) file.text().lines()::iterator) {
      line++;
      String word = text.replaceFirst("(#|//).*", "").strip();
      Matcher matcher = WORD.matcher(word);
      if (matcher.matches()) {
        words.append((char) Integer.parseInt(matcher.group(1), 16));
      } else if (!word.isEmpty()) {
        throw file.errorAt(
            line,
            "'" + Ascii.truncate(word, 40, "...") + "' is not one 16-bit hex word, such as 3f1d");
      }
    }
    int each = HashCoder.KEY_CHARACTERS * romWords;
    if (words.length() < coders * each || words.length() % each != 0) {
      throw file.errorAt(
          Math.max(1, line),
          String.format(
              Locale.ROOT,
              "the file has %d words, but %d coders of 16 ROMs of %d words need %d",
              words.length(),
              coders,
              romWords,
              coders * each));
    }
    return IntStream.range(0, coders)
        .mapToObj(coder -> words.substring(coder * each, (coder + 1) * each).toCharArray())
        .collect(toImmutableList());
  }

  private static BitSet sieve() {
    BitSet composite = new BitSet();
    for (int prime = 2; prime < 1 << Byte.SIZE; prime = composite.nextClearBit(prime + 1)) {
      for (int multiple = prime * prime; multiple < 1 << Character.SIZE; multiple += prime) {
        composite.set(multiple);
      }
    }
    return composite;
  }
}
