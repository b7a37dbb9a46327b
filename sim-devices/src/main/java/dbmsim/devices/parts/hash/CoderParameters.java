package dbmsim.devices.parts.hash;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import dbmsim.core.machine.Cost;
import dbmsim.core.param.Param;
import dbmsim.core.param.ParameterException;
import dbmsim.core.param.TextFile;
import dbmsim.core.unit.Delay;
import dbmsim.core.unit.Unit;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Which hash coder to build, and how. */
public record CoderParameters(
    @Param(
            value = "mapping",
            doc = "The hash method.",
            basis = "Shin and Meltzer, HIMOD, section IV.C.3.")
        HashMethod type,
    @Param(
            value = "1",
            min = "0",
            max = "2147483647",
            doc = "Chooses the ROMs' contents when no ROM file is given, and Pearson's tables.",
            when = {"type is mapping|additive-mapping|pearson", "rom is none"})
        int seed,
    @Param(
            value = "auto",
            min = "1",
            max = "128",
            doc =
                "The lowest bit of the coder's output that goes into the address, counted from 1."
                    + " With auto it is 2 for primes, 10 for shift-fold-loading, the middle for"
                    + " midsquare, and otherwise 1.",
            basis = "Shin and Meltzer, survey, Tables 2 to 7. A prime's bit 1 is always 1.",
            when = "type is mapping|additive-mapping|fs|shift-fold-loading|fold-boundary|midsquare")
        OptionalInt firstBit,
    @Param(
            value = "primes",
            doc = "What the mapping methods' ROMs hold.",
            basis = "Shin and Meltzer, survey, Table 2.",
            when = {"type is mapping|additive-mapping", "rom is none or first_bit is auto"})
        Numbers numbers,
    @Param(
            value = "none",
            doc =
                "A file of ROM contents: one 16-bit hex word a line, ordered by coder, character"
                    + " position and index.",
            when = "type is mapping|additive-mapping")
        Optional<TextFile> rom,
    @Param(
            value = "64",
            min = "16",
            max = "256",
            unit = "words",
            doc =
                "The words in each ROM, a power of two. 64 words see the low 6 bits of a"
                    + " character.",
            basis = "Shin and Meltzer, survey, section 3.11.",
            when = "type is mapping|additive-mapping")
        int romWords,
    @Param(
            value = "2 cycles",
            min = "1 cycles",
            max = "1000 cycles",
            doc = "The time to read a ROM.",
            basis = "Shin and Meltzer, survey, section 4.",
            when = "type is mapping")
        Delay romTime,
    @Param(
            value = "9 ns",
            min = "0.001 ns",
            max = "10 us",
            doc = "The delay of one level of gates.",
            basis = "Shin and Meltzer, survey, section 4.",
            when = "type is mapping|fs|fold-boundary")
        Delay gateDelay,
    @Param(
            value = "[0, 10, 20, 30]",
            min = "0",
            max = "31",
            doc = "The rotations that fs folds.",
            basis = "Shin and Meltzer, survey, section 3.13.",
            when = "type is fs")
        ImmutableList<Integer> rotations,
    @Param(
            value = "auto",
            min = "2",
            max = "65536",
            doc = "What division divides by. With auto it is a prime a little below the buckets.",
            basis = "Shin and Meltzer, survey, Table 1: 241 for 256 buckets.",
            when = "type is division")
        OptionalInt divisor,
    @Param(
            value = "[]",
            min = "1",
            max = "32",
            doc =
                "For digit-analysis, bits of the encoded key with the least skewed first, as"
                    + " 'dbmsim hashes' finds them. The others follow, each character's low bits"
                    + " first.",
            when = "type is digit-analysis")
        ImmutableList<Integer> digits,
    @Param(
            value = "4",
            min = "2",
            max = "4",
            unit = "bytes",
            doc = "The length to which digit-analysis encodes a key: 2 or 4.",
            basis = "Shin and Meltzer, survey, Table 1.",
            when = "type is digit-analysis")
        int encodedBytes,
    @Param(
            value = "false",
            doc = "Whether a method that multiplies has a Wallace tree.",
            basis = "Shin and Meltzer, survey, Table 1.",
            when = "type is midsquare|multiplicative|radix|random")
        boolean fastMultiplier,
    @Param(
            value = "false",
            doc = "Whether a method that divides has a division array.",
            basis = "Shin and Meltzer, survey, Table 1.",
            when = "type is division|radix|random")
        boolean fastDivider) {

  private static final ImmutableList<Integer> USUAL_ROTATIONS = ImmutableList.of(0, 10, 20, 30);

  /** What fills a ROM. */
  public enum Numbers {
    PRIMES,
    RANDOM
  }

  public CoderParameters {
    applies(firstBit.isPresent(), type.outputBits > 0, "first_bit", type);
    applies(numbers != Numbers.PRIMES, type.hasRoms(), "numbers", type);
    applies(rom.isPresent(), type.hasRoms(), "rom", type);
    applies(!rotations.equals(USUAL_ROTATIONS), type == HashMethod.FS, "rotations", type);
    applies(divisor.isPresent(), type == HashMethod.DIVISION, "divisor", type);
    applies(!digits.isEmpty(), type == HashMethod.DIGIT_ANALYSIS, "digits", type);
    applies(encodedBytes != 4, type == HashMethod.DIGIT_ANALYSIS, "encoded_bytes", type);
    applies(fastMultiplier, type.multiplies(), "fast_multiplier", type);
    applies(fastDivider, type.divides(), "fast_divider", type);
    ParameterException.require(!rotations.isEmpty(), "rotations", "needs at least one");
    ParameterException.require(encodedBytes != 3, "encoded_bytes", "must be 2 or 4");
    ParameterException.require(
        digits.stream().allMatch(bit -> bit <= encodedBytes * Byte.SIZE),
        "digits",
        "the encoded key has only " + encodedBytes * Byte.SIZE + " bits");
    ParameterException.require(
        Integer.bitCount(romWords) == 1, "rom_words", "must be a power of two, such as 64");
  }

  private static void applies(boolean set, boolean used, String key, HashMethod type) {
    ParameterException.require(!set || used, key, "does not apply to the type " + type.text());
  }

  /** Mapping coders of the same parts, with other numbers in their ROMs. */
  public CoderParameters otherMapping() {
    return new CoderParameters(
        HashMethod.MAPPING,
        seed + 1,
        OptionalInt.empty(),
        Numbers.PRIMES,
        Optional.empty(),
        romWords,
        romTime,
        gateDelay,
        USUAL_ROTATIONS,
        OptionalInt.empty(),
        ImmutableList.of(),
        Integer.BYTES,
        false,
        false);
  }

  /** The survey's mapping coders, with random numbers in their ROMs so that all 16 bits serve. */
  public static CoderParameters randomMapping(int seed) {
    return new CoderParameters(
        HashMethod.MAPPING,
        seed,
        OptionalInt.empty(),
        Numbers.RANDOM,
        Optional.empty(),
        64,
        Delay.of(2, Unit.CYCLES),
        Delay.of(9, Unit.NS),
        USUAL_ROTATIONS,
        OptionalInt.empty(),
        ImmutableList.of(),
        Integer.BYTES,
        false,
        false);
  }

  /** Whether an address for so many buckets fits the coder's output from {@code firstBit} up. */
  public boolean canAddress(int buckets) {
    int bits = Integer.numberOfTrailingZeros(buckets);
    return type.outputBits == 0 || shift(bits) + bits <= type.outputBits;
  }

  /** The bits of the coder's output that lie below an address of this length. */
  public int shift(int bits) {
    int usual =
        switch (type) {
          case MAPPING, ADDITIVE_MAPPING -> numbers == Numbers.PRIMES ? 2 : 1;
          case SHIFT_FOLD_LOADING -> 10;
          case MIDSQUARE -> (Integer.SIZE - bits) / 2 + 1;
          default -> 1;
        };
    return firstBit.orElse(usual) - 1;
  }

  /** The key register, and {@code count} coders behind it. */
  public Cost cost(int count, int buckets) {
    return build(count, buckets).stream()
        .map(HashCoder::cost)
        .reduce(Cost.register(HashCoder.KEY_CHARACTERS * Byte.SIZE), Cost::plus);
  }

  /** Builds {@code count} functionally different coders for a power of two of buckets. */
  public ImmutableList<HashCoder> build(int count, int buckets) {
    int bits = Integer.numberOfTrailingZeros(buckets);
    IntFunction<HashCoder> member =
        switch (type) {
          case MAPPING, ADDITIVE_MAPPING -> {
            ImmutableList<char[]> roms = roms(count);
            yield n -> new MappingCoder(roms.get(n), this, bits);
          }
          case FS -> n -> new FoldShiftingCoder(this, n, bits);
          case SHIFT_FOLD_LOADING -> n -> new ShiftFoldLoadingCoder(this, n, bits);
          case HU_TUCKER -> n -> new HuTuckerCoder(n, bits);
          case PEARSON -> n -> new PearsonCoder(PearsonCoder.permutation(seed, n), bits);
          case DIGIT_ANALYSIS -> n -> new DigitAnalysisCoder(this, n, bits);
          case FOLD_BOUNDARY -> n -> new FoldBoundaryCoder(this, n, bits);
          case DIVISION, MIDSQUARE, MULTIPLICATIVE, RADIX, RANDOM ->
              n -> new ArithmeticCoder(this, n, bits);
        };
    return IntStream.range(0, count).mapToObj(member).collect(toImmutableList());
  }

  /** The ROMs of {@code count} mapping coders, each coder's sixteen laid end to end. */
  public ImmutableList<char[]> roms(int count) {
    return rom.isPresent()
        ? Roms.parse(rom.get(), count, romWords)
        : Roms.draw(seed, count, romWords, numbers == Numbers.PRIMES);
  }
}
