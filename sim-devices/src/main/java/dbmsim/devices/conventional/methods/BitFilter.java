package dbmsim.devices.conventional.methods;

import dbmsim.core.plan.Side;
import dbmsim.devices.conventional.computer.Processor;
import java.util.BitSet;

/** Serial bit filters over the keys of one operand of a split (section 5 of the paper). */
final class BitFilter {
  private final Processor processor;
  private final Side side;
  private final int function;
  private final int count;
  private final int bitsEach;
  private final BitSet bits = new BitSet();

  /** Its filters use the hash functions from {@code function} on. */
  BitFilter(Processor processor, FilterParameters space, Side side, int function) {
    this.side = side;
    this.function = function;
    this.processor = processor;
    count = space.count();
    bitsEach = space.bitsEach();
  }

  /** The operand whose keys it holds. */
  Side side() {
    return side;
  }

  /** Adds a key, of which the split has already computed the first hash. */
  void add(KeyText key, long firstHash) {
    for (int filter = 0; filter < count; filter++) {
      bits.set(bit(filter, filter == 0 ? firstHash : hash(key, filter)));
    }
  }

  boolean passes(KeyText key) {
    return passes(key, hash(key, 0));
  }

  boolean passes(KeyText key, long firstHash) {
    for (int filter = 0; filter < count; filter++) {
      if (!bits.get(bit(filter, filter == 0 ? firstHash : hash(key, filter)))) {
        return false;
      }
    }
    return true;
  }

  private long hash(KeyText key, int filter) {
    processor.hashed();
    return key.hash(function + filter);
  }

  /** Uses the low half of a hash. The high half chooses the partition. */
  private int bit(int filter, long hash) {
    return filter * bitsEach + Integer.remainderUnsigned((int) hash, bitsEach);
  }
}
