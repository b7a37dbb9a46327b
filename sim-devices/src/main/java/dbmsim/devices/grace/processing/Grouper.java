package dbmsim.devices.grace.processing;

import static com.google.common.base.Preconditions.checkArgument;

import dbmsim.core.kernel.Reason;
import dbmsim.devices.parts.bank.Tuple;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * The part of a processing module that brings equal keys together, such as a sorter or a hash
 * table. It has no clock of its own, and need not know the operator.
 *
 * <p>For each bucket the module calls {@link #begin}, then {@link #step} with each tuple as it
 * arrives, and then {@code step} with null until every tuple has been given out, once. The tuples
 * of both operands arrive mixed, in no useful order. Two belong together if their {@link
 * Tuple#key}s have the same bytes.
 *
 * <p>A grouper gives out all of a bucket's tuples in one of two ways:
 *
 * <ul>
 *   <li>{@linkplain Step#inOrder In order}, as a sorter does.
 *   <li>{@linkplain Step#toEntry To entries}, as a table does: at any time, each with a number that
 *       stands for its key. The module keeps what the operator needs of a key in that entry.
 * </ul>
 */
public interface Grouper {
  /**
   * Forgets the last bucket and prepares for the next.
   *
   * @param tuples how many will arrive: from none to the {@linkplain BucketProcessor#capacity
   *     capacity}
   * @param order by key, and within a key by operand, for a grouper that gives tuples in order
   */
  void begin(int tuples, Comparator<Tuple> order);

  /**
   * Takes a tuple, or null once all have arrived, and says what leaves and when. After the last has
   * arrived, no more steps in a row may give nothing than the bucket has tuples, plus 64.
   */
  Step step(@Nullable Tuple in);

  /**
   * Declares the parameters that govern the {@linkplain Step#cycles cycles} of its steps. One that
   * occupies a {@link dbmsim.core.model.Resource} for them does so on that part's states instead.
   */
  default void govern(Reason stepping) {}

  /**
   * What one step did. Make one with {@link #nothing}, {@link #inOrder} or {@link #toEntry}.
   *
   * @param out the tuple that leaves at the end of the step, if any
   * @param entry its entry, or -1 if it has none
   * @param cycles of the machine's clock, that the step takes beyond one record's time at the
   *     {@linkplain BucketProcessor#recordRate record rate}
   */
  record Step(@Nullable Tuple out, int entry, long cycles) {
    static final int NO_ENTRY = -1;

    public Step {
      checkArgument(cycles >= 0, "a step cannot take %s cycles", cycles);
    }

    /** No tuple leaves. */
    public static Step nothing(long cycles) {
      return new Step(null, NO_ENTRY, cycles);
    }

    /**
     * The next tuple in order leaves. The keys may come in any sequence, but each key's tuples must
     * come together, as the bucket's order has them.
     */
    public static Step inOrder(Tuple out, long cycles) {
      return new Step(out, NO_ENTRY, cycles);
    }

    /** A tuple goes to its key's entry, which is a number from 0 and below the capacity. */
    public static Step toEntry(Tuple out, int entry, long cycles) {
      checkArgument(entry >= 0, "there is no entry %s", entry);
      return new Step(out, entry, cycles);
    }
  }
}
