package dbmsim.devices.parts.hash;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import dbmsim.core.machine.Cost;
import dbmsim.core.param.Plugin;
import dbmsim.core.param.Type;
import java.util.stream.IntStream;

/**
 * A kind of hash coder: what {@code coder.type} chooses, on every machine. To add one, implement
 * {@link #coder} in a record that is marked with {@link Type}, and list that in a {@link Plugin}.
 */
public interface HashMethod {
  /**
   * Builds one coder of a family. Members must be different functions: a machine hashes again with
   * the next one what the last could not tell apart.
   *
   * @param member its number in the family, from 0
   * @param bits the length of an address
   */
  HashCoder coder(int member, int bits);

  /** Whether its addresses are long enough for this power of two of buckets. */
  default boolean canAddress(int buckets) {
    return true;
  }

  /** The first {@code count} members of the family, for a power of two of buckets. */
  default ImmutableList<HashCoder> build(int count, int buckets) {
    int bits = Integer.numberOfTrailingZeros(buckets);
    return IntStream.range(0, count).mapToObj(n -> coder(n, bits)).collect(toImmutableList());
  }

  /** The key register, and {@code count} coders behind it. */
  default Cost cost(int count, int buckets) {
    return build(count, buckets).stream()
        .map(HashCoder::cost)
        .reduce(Cost.register(HashCoder.KEY_CHARACTERS * Byte.SIZE), Cost::plus);
  }
}
