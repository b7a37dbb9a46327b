package dbmsim.core.model;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import dbmsim.core.plan.Key;
import dbmsim.core.plan.Side;
import dbmsim.core.plan.Step;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Follows the tuples that have one key through a run. A device shows a {@link Lookout} each record
 * that it handles, and tells the {@link Trail} of a followed one what it does with it.
 *
 * <p>Most runs have none: see {@link Simulation#witness}. Telling must not affect the device.
 */
public interface Witness {
  /** Picks out the followed records of one operand, in one layout. */
  @FunctionalInterface
  interface Lookout {
    @Nullable Trail find(byte[] bytes, int record);
  }

  /**
   * Where an operand gets followed tuples from. It serves a machine whose program cannot be asked
   * what it handles, so that the tuples must be recognised in its memory.
   *
   * @param operator the join or fold
   * @param key the operand's
   * @param origin a stored relation, or an earlier operator
   * @param way the steps from there to the operator
   * @param records the followed ones, as the origin gives them
   */
  record Supply(
      Step operator,
      Side side,
      Key key,
      Step origin,
      ImmutableList<Step.Streaming> way,
      ImmutableSet<ByteBuffer> records) {}

  /**
   * The lookout for an operand, or null if none of its tuples is followed.
   *
   * @param key the very object that the plan has for the operand
   * @param way the steps that the records have yet to pass
   */
  @Nullable Lookout lookout(Key key, List<Step.Streaming> way);

  ImmutableList<Supply> supplies();
}
