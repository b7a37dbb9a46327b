package dbmsim.devices.parts.hash;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.Ints;
import dbmsim.core.machine.Cost;
import dbmsim.core.param.Param;
import dbmsim.core.param.ParameterException;
import dbmsim.core.param.Type;
import dbmsim.core.unit.Frequency;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Digit analysis (Shin and Meltzer, survey, section 3.2): the address is made of those bits of the
 * encoded key that an analysis beforehand found least skewed. Each coder of a family takes the next
 * bits in rank.
 */
public final class DigitAnalysisCoder implements HashCoder {
  private static final long QUOTED_CYCLES = 2;

  private final int encodedBits;
  private final int[] chosen;

  /** The method, with the outcome of an analysis if there was one. */
  @Type(name = "digit-analysis", doc = "The key's least skewed bits.")
  public record Method(
      @Param(
              value = "[]",
              min = "1",
              max = "32",
              doc =
                  "Bits of the encoded key with the least skewed first, as 'dbmsim hashes' finds"
                      + " them. The others follow, each character's low bits first.")
          ImmutableList<Integer> digits,
      @Param(
              value = "4",
              min = "2",
              max = "4",
              unit = "bytes",
              doc = "The length to which a key is encoded: 2 or 4.",
              basis = "Shin and Meltzer, survey, Table 1.")
          int encodedBytes)
      implements SurveyMethod {
    public Method {
      ParameterException.require(encodedBytes != 3, "encoded_bytes", "must be 2 or 4");
      ParameterException.require(
          digits.stream().allMatch(bit -> bit <= encodedBytes * Byte.SIZE),
          "digits",
          "the encoded key has only " + encodedBytes * Byte.SIZE + " bits");
    }

    @Override
    public HashCoder coder(int member, int bits) {
      return new DigitAnalysisCoder(this, member, bits);
    }

    @Override
    public Derived derived() {
      return Derived.GATES;
    }
  }

  DigitAnalysisCoder(Method parameters, int member, int bits) {
    encodedBits = parameters.encodedBytes() * Byte.SIZE;
    // Without an analysis, take each character's low bits first, which suits text and digits.
    Set<Integer> ranked = new LinkedHashSet<>(parameters.digits());
    for (int bit = 0; bit < Byte.SIZE; bit++) {
      for (int base = 0; base < encodedBits; base += Byte.SIZE) {
        ranked.add(base + bit + 1);
      }
    }
    int[] all = Ints.toArray(ranked);
    // When the bits run out they are taken again, one place further on.
    int first = member * bits + member * bits / all.length;
    chosen = IntStream.range(0, bits).map(i -> all[(first + i) % all.length] - 1).toArray();
  }

  /** The bits of the encoded keys, counted from 1, with the least skewed first. */
  public static ImmutableList<Integer> analyse(List<byte[]> keys, int encodedBytes) {
    long[] ones = new long[encodedBytes * Byte.SIZE];
    for (byte[] key : keys) {
      int word = encode(key, ones.length);
      for (int bit = 0; bit < ones.length; bit++) {
        ones[bit] += (word >>> bit) & 1;
      }
    }
    return IntStream.rangeClosed(1, ones.length)
        .boxed()
        .sorted(Comparator.comparingLong(bit -> Math.abs(2 * ones[bit - 1] - keys.size())))
        .collect(toImmutableList());
  }

  private static int encode(byte[] key, int encodedBits) {
    int word = EncodedKeyCoder.encode(key);
    return encodedBits == Short.SIZE ? word ^ (word >>> Short.SIZE) : word;
  }

  @Override
  public int address(byte[] key) {
    int word = encode(key, encodedBits);
    int address = 0;
    for (int i = 0; i < chosen.length; i++) {
      address |= ((word >>> chosen[i]) & 1) << i;
    }
    return address;
  }

  @Override
  public long latency(Frequency clock) {
    return QUOTED_CYCLES;
  }

  /** Only the encoder has gates: the choice of bits is wiring. */
  @Override
  public Cost cost() {
    return Cost.ofGates(KEY_CHARACTERS * Byte.SIZE - encodedBits);
  }
}
