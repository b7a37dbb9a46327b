package dbmsim.devices.hash;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import dbmsim.core.machine.Cost;
import dbmsim.core.param.Param;
import dbmsim.core.param.ParameterException;
import dbmsim.core.param.TextFile;
import dbmsim.core.unit.Delay;
import java.util.Optional;

/** Which hash coder to build, and how. */
public record CoderParameters(
    @Param(
            value = "mapping",
            doc = "The hash method.",
            basis = "Shin and Meltzer, HIMOD, section IV.C.3.")
        Type type,
    @Param(
            value = "1",
            min = "0",
            max = "2147483647",
            doc = "Chooses the ROMs' contents when no ROM file is given.")
        int seed,
    @Param(
            value = "2",
            min = "1",
            max = "16",
            doc =
                "The lowest bit of the coder's output that goes into the address, counted from 1.",
            basis = "Shin and Meltzer, survey, section 3.11: a prime's bit 1 is always 1.")
        int firstBit,
    @Param(
            value = "none",
            doc =
                "A file of ROM contents: one 16-bit hex word a line, ordered by coder, character"
                    + " position and index.")
        Optional<TextFile> rom,
    @Param(
            value = "64",
            min = "16",
            max = "256",
            unit = "words",
            doc =
                "The words in each ROM, a power of two. 64 words see the low 6 bits of a"
                    + " character.",
            basis = "Shin and Meltzer, survey, section 3.11.")
        int romWords,
    @Param(
            value = "2 cycles",
            min = "1 cycles",
            max = "1000 cycles",
            doc = "The time to read a ROM.",
            basis = "Shin and Meltzer, survey, section 4.")
        Delay romTime,
    @Param(
            value = "9 ns",
            min = "0.001 ns",
            max = "10 us",
            doc = "The delay of one level of gates.",
            basis = "Shin and Meltzer, survey, section 4.")
        Delay gateDelay) {

  /** The hash methods. */
  public enum Type {
    MAPPING
  }

  public CoderParameters {
    ParameterException.require(
        Integer.bitCount(romWords) == 1, "rom_words", "must be a power of two, such as 64");
  }

  /** Whether an address for so many buckets fits the coder's output from {@code firstBit} up. */
  public boolean canAddress(int buckets) {
    return firstBit - 1 + Integer.numberOfTrailingZeros(buckets) <= Character.SIZE;
  }

  /** The key register, and {@code count} coders behind it. */
  public Cost cost(int count, int buckets) {
    return build(count, buckets).stream()
        .map(HashCoder::cost)
        .reduce(Cost.register(HashCoder.KEY_CHARACTERS * Byte.SIZE), Cost::plus);
  }

  /** Builds {@code count} functionally different coders for a power of two of buckets. */
  public ImmutableList<HashCoder> build(int count, int buckets) {
    ImmutableList<char[]> roms =
        rom.isPresent()
            ? Roms.parse(rom.get(), count, romWords)
            : Roms.primes(seed, count, romWords);
    return roms.stream()
        .map(words -> new MappingCoder(words, this, buckets))
        .collect(toImmutableList());
  }
}
