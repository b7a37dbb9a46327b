package dbmsim.devices.parts.hash;

import com.google.common.primitives.Ints;
import dbmsim.core.kernel.RandomStreams;
import dbmsim.core.machine.Cost;
import dbmsim.core.param.Param;
import dbmsim.core.param.Type;
import dbmsim.core.unit.Frequency;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Pearson's table indexing (Shin and Meltzer, survey, section 3.8). Each coder has its own
 * permutation of the bytes. For an address of more than 8 bits, a second chain starts from 1 and
 * runs beside the first.
 */
final class PearsonCoder implements HashCoder {
  private static final int BYTES = 1 << Byte.SIZE;
  private static final Quote QUOTE = new Quote(82, 280);

  private final int[] table;
  private final int bits;

  @Type(name = "pearson", doc = "A chain of look-ups in a permutation of the bytes.")
  record Method(
      @Param(value = "1", min = "0", max = "2147483647", doc = "Chooses the permutations.")
          int seed)
      implements SurveyMethod {
    @Override
    public HashCoder coder(int member, int bits) {
      return new PearsonCoder(permutation(seed, member), bits);
    }
  }

  PearsonCoder(int[] table, int bits) {
    this.table = table;
    this.bits = bits;
  }

  static int[] permutation(long seed, int member) {
    List<Integer> bytes = new ArrayList<>(IntStream.range(0, BYTES).boxed().toList());
    Collections.shuffle(bytes, RandomStreams.of(seed, "coder" + member));
    return Ints.toArray(bytes);
  }

  @Override
  public int address(byte[] key) {
    int low = 0;
    int high = 1;
    for (byte character : key) {
      low = table[low ^ Byte.toUnsignedInt(character)];
      high = table[high ^ Byte.toUnsignedInt(character)];
    }
    return (high << Byte.SIZE | low) & ((1 << bits) - 1);
  }

  @Override
  public long latency(Frequency clock) {
    return QUOTE.cycles();
  }

  @Override
  public Cost cost() {
    Cost chain = Cost.ofGates(QUOTE.gates()).plus(Cost.ofRom(BYTES * Byte.SIZE));
    return chain.times(bits > Byte.SIZE ? 2 : 1);
  }
}
