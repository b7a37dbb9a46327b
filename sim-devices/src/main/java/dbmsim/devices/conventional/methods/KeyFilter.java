package dbmsim.devices.conventional.methods;

import dbmsim.core.plan.Side;
import dbmsim.devices.conventional.computer.Processor;
import dbmsim.devices.parts.bitfilter.BitFilter;
import java.util.Optional;
import java.util.function.IntUnaryOperator;

/**
 * A bit filter over the keys of one operand of a split or a sort, for which the processor computes
 * hashes.
 *
 * @param side the operand whose keys it holds
 * @param function the hash function of its first bit array; the others follow
 */
record KeyFilter(BitFilter bits, Processor processor, Side side, int function) {
  /** An empty filter for one operand's keys, if there is space and it can remove any record. */
  static Optional<KeyFilter> of(
      Operation operation,
      OperandFiles operands,
      Side side,
      Optional<FilterParameters> filters,
      int function) {
    boolean useful = operation.needs(side) && operands.get(OperandFiles.other(side)).records() > 0;
    return filters
        .filter(any -> useful)
        .map(space -> new BitFilter(space.count(), space.bitsEach()))
        .map(bits -> new KeyFilter(bits, operation.computer().processor(), side, function));
  }

  /** Computes the first hash, which serves every filter of the same function. */
  long firstHash(KeyText key) {
    return hash(key, 0);
  }

  /** Adds a key, of which the caller has already computed the first hash. */
  void add(KeyText key, long firstHash) {
    bits.add(hashes(key, firstHash));
  }

  boolean passes(KeyText key) {
    return passes(key, firstHash(key));
  }

  boolean passes(KeyText key, long firstHash) {
    return bits.passes(hashes(key, firstHash));
  }

  /** Gives the low half of each hash. The high half chooses the partition. */
  private IntUnaryOperator hashes(KeyText key, long firstHash) {
    return array -> (int) (array == 0 ? firstHash : hash(key, array));
  }

  private long hash(KeyText key, int array) {
    processor.hashed();
    return key.hash(function + array);
  }
}
