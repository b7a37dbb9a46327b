package dbmsim.devices.grace.staging;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import dbmsim.core.machine.Cost;
import dbmsim.core.unit.Frequency;
import dbmsim.devices.parts.hash.HashingUnit;
import dbmsim.devices.parts.hash.Mapping;

/**
 * The mapping coders that address the bit arrays, side by side. One gives 16 bits, so a larger
 * array has two. They are not the coders of the buckets, which a cellular machine lacks.
 */
final class FilterCoders {
  private static final int CODER_BITS = 16;
  private static final Mapping CODER = Mapping.ofRandomNumbers(0);

  private final ImmutableList<HashingUnit> units;
  private final int codersEach;

  FilterCoders(BitArrayParameters arrays, Frequency clock) {
    codersEach = codersEach(arrays);
    units =
        CODER.build(arrays.count() * codersEach, range(arrays)).stream()
            .map(coder -> new HashingUnit(coder, range(arrays), clock))
            .collect(toImmutableList());
  }

  static Cost cost(BitArrayParameters arrays) {
    return CODER.cost(arrays.count() * codersEach(arrays), range(arrays));
  }

  int address(int array, byte[] key) {
    int address = 0;
    for (int n = 0; n < codersEach; n++) {
      address = address << CODER_BITS | units.get(array * codersEach + n).bucket(key);
    }
    return address;
  }

  long cycles(byte[] key) {
    return units.get(0).cycles(key);
  }

  private static int codersEach(BitArrayParameters arrays) {
    return arrays.bitsEach() > range(arrays) ? 2 : 1;
  }

  private static int range(BitArrayParameters arrays) {
    return Math.min(arrays.bitsEach(), 1 << CODER_BITS);
  }
}
