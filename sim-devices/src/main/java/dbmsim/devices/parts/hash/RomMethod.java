package dbmsim.devices.parts.hash;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import dbmsim.core.param.Param;
import dbmsim.core.param.TextFile;
import dbmsim.core.unit.Delay;
import java.util.Optional;

/** A method in which each character of the key addresses a ROM of its own. */
public interface RomMethod extends SurveyMethod.Sliced {
  /** What fills a ROM. */
  enum Numbers {
    PRIMES,
    RANDOM
  }

  @Param(
      value = "1",
      min = "0",
      max = "2147483647",
      doc = "Chooses the ROMs' contents.",
      when = "rom is none")
  int seed();

  @Param(
      value = "primes",
      doc = "What the ROMs hold.",
      basis = "Shin and Meltzer, survey, Table 2.",
      when = "rom is none or first_bit is auto")
  Numbers numbers();

  @Param(
      value = "none",
      doc =
          "A file of ROM contents: one 16-bit hex word a line, ordered by coder, character"
              + " position and index.")
  Optional<TextFile> rom();

  @Param(
      value = "64",
      min = "16",
      max = "256",
      unit = "words",
      doc = "The words in each ROM, a power of two. 64 words see the low 6 bits of a character.",
      basis = "Shin and Meltzer, survey, section 3.11.")
  int romWords();

  @Param(
      value = "2 cycles",
      min = "1 cycles",
      max = "1000 cycles",
      doc = "The time to read a ROM.",
      basis = "Shin and Meltzer, survey, section 4.")
  Delay romTime();

  /** The ROMs of {@code count} coders, each coder's sixteen laid end to end. */
  default ImmutableList<char[]> roms(int count) {
    return rom().isPresent()
        ? Roms.parse(rom().get(), count, romWords())
        : Roms.draw(seed(), count, romWords(), numbers() == Numbers.PRIMES);
  }

  @Override
  default int outputBits() {
    return Character.SIZE;
  }

  @Override
  default int usualFirstBit(int bits) {
    return numbers() == Numbers.PRIMES ? 2 : 1;
  }

  @Override
  default HashCoder coder(int member, int bits) {
    return new MappingCoder(roms(member + 1).get(member), this, bits);
  }

  /** A file of ROMs is read once for the whole family. */
  @Override
  default ImmutableList<HashCoder> build(int count, int buckets) {
    int bits = Integer.numberOfTrailingZeros(buckets);
    return roms(count).stream()
        .map(roms -> new MappingCoder(roms, this, bits))
        .collect(toImmutableList());
  }
}
