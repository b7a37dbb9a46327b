package dbmsim.configs.input.generate;

import com.google.common.collect.Lists;
import dbmsim.core.kernel.RandomStreams;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * Sixty thousand surnames: a few familiar ones, and a long tail put together from syllables. The
 * one of rank r is borne in proportion to (r + 3.2)^-0.85. As in a real population, the commonest
 * then has 1.1% of the people, and two people share a surname with probability 0.0008.
 */
final class Surnames {
  private static final int COUNT = 60_000;
  private static final double RANK_OFFSET = 3.2;
  private static final double EXPONENT = 0.85;
  private static final int LONGEST = 16;
  private static final int TABLE_BITS = 18;

  private static final List<String> FAMILIAR =
      NameTable.words(
          """
          Smith Brown Johnson Miller Taylor Lee Wilson Garcia Clark Jones Martin Walker Anderson
          Young Hall Davis Wright Nguyen King Thompson Baker Lopez Green Evans Scott Campbell Hill
          Murphy Kim Cooper Reed Patel Morgan Bell Rodriguez Ward Foster Chen Gray Hughes Price
          Sullivan Cohen Fisher Myers Long Russell Ortiz Hayes Wood Schmidt Hamilton Ford Wallace
          Cole West Jordan Gibson Ellis Cruz Marshall Olson Webb Tucker Porter Hunter Boyd Mason
          Kennedy Dixon Burns Shaw Holmes Rice Palmer Grant Knight Ferguson Stone Dunn Wagner
          Fox Armstrong Lane Weaver Silva Vasquez Jensen Park Singh Novak Quinn Yamamoto Zimmerman
          """);
  private static final List<String> STEMS =
      NameTable.words(
          """
          Ab Ack Al Am And Ar Ash At Bal Bar Beck Ben Berg Bir Black Bol Bor Brad Bran Brock Buck
          Bur Cal Cam Car Cas Chad Chan Clay Col Con Cor Craw Cul Dal Dan Del Den Dom Don Dray Dun
          East Ed El Em Es Fair Fal Far Fen Fitz Flem For Frank Gal Gar Gil Glad Gold Good Gran
          Gun Hal Ham Har Hart Haw Hen Hof Hol Hop Hub Ing Iv Jab Jan Jen Jor Kal Kap Kel Ken Kir
          Kow Kra Lam Lang Lar Lei Lind Lock Lor Lun Mac Mal Man Mar McCal McDon McKin Mel Mil Mon
          Mor Mul Nak Nes New Nor Oak Ol Or Os Pad Pal Pem Per Pet Pick Pol Quin Rad Ram Red Rich
          Rob Ros Rud Sal San Schu Sel Shel Sher Sim Spal Stan Stein Stock Sut Swan Tal Tan Thor
          Tor Tru Ul Val Van Ver Vil Wad Wal War Wes Whit Wil Win Wood Yar Zan Zel
          """);
  private static final List<String> MIDDLES =
      NameTable.words("a e i o en er in ing el an ar is ov al et ic or um ens ers");
  private static final List<String> AFTER_CONSONANT =
      NameTable.words(
          """
          a o y er ers ez es ey in is on an ard ell ett ing ini ino ano ado ian ich ick ins ock
          off ova ura elli etti ington erson owski
          """);
  private static final List<String> AFTER_ANY =
      NameTable.words(
          """
          s ton son sen man ley ford field wood berg ski well by den ler ner ling more land dale
          worth wick stein ridge ham ville
          """);

  static final NameTable TABLE = table();

  private Surnames() {}

  /** Names are kept as syllables, since spelling all of them would slow a short run by a tenth. */
  private static NameTable table() {
    // The language is fixed; a workload's seed chooses only the people.
    Random random = RandomStreams.of(0, "surnames");
    Syllable none = new Syllable("");
    Syllable[] stems = syllables(STEMS);
    Syllable[] middles = syllables(MIDDLES);
    Syllable[] afterAny = syllables(AFTER_ANY);
    Syllable[] afterConsonant = syllables(AFTER_CONSONANT);
    long[] seen = new long[1 << TABLE_BITS];
    List<Name> names = new ArrayList<>(COUNT);
    for (Syllable familiar : syllables(FAMILIAR)) {
      new Name(familiar, none, none).addIfNew(seen, names);
    }
    while (names.size() < COUNT) {
      Syllable stem = pick(stems, random);
      Syllable middle = random.nextInt(5) < 2 ? pick(middles, random) : none;
      boolean vowel = (middle.length == 0 ? stem : middle).endsInVowel;
      Syllable end = pick(vowel || random.nextBoolean() ? afterAny : afterConsonant, random);
      if (stem.length + middle.length + end.length <= LONGEST) {
        new Name(stem, middle, end).addIfNew(seen, names);
      }
    }
    double[] weights = new double[COUNT];
    Arrays.setAll(weights, i -> StrictMath.pow(i + 1 + RANK_OFFSET, -EXPONENT));
    return new NameTable(Lists.transform(names, Name::text), weights);
  }

  private static Syllable[] syllables(List<String> texts) {
    return texts.stream().map(Syllable::new).toArray(Syllable[]::new);
  }

  private static Syllable pick(Syllable[] choices, Random random) {
    return choices[random.nextInt(choices.length)];
  }

  /** With a polynomial hash, from which that of a whole name follows however it is divided. */
  private static final class Syllable {
    private static final long BASE = 0x9E3779B97F4A7C15L;

    final String text;
    final int length;
    final boolean endsInVowel;
    private long hash;
    private long power = 1;

    Syllable(String text) {
      this.text = text;
      length = text.length();
      endsInVowel = length > 0 && "aeiouy".indexOf(text.charAt(length - 1)) >= 0;
      for (int i = 0; i < length; i++) {
        hash = (hash + text.charAt(i)) * BASE;
        power *= BASE;
      }
    }

    long hashAfter(long before) {
      return before * power + hash;
    }
  }

  private record Name(Syllable stem, Syllable middle, Syllable end) {
    String text() {
      return stem.text + middle.text + end.text;
    }

    void addIfNew(long[] seen, List<Name> names) {
      long hash = end.hashAfter(middle.hashAfter(stem.hashAfter(0)));
      int slot = (int) (hash >>> (Long.SIZE - TABLE_BITS));
      while (seen[slot] != 0 && seen[slot] != hash) {
        slot = (slot + 1) % seen.length;
      }
      if (seen[slot] == 0) {
        seen[slot] = hash;
        names.add(this);
      }
    }
  }
}
