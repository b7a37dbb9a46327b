package dbmsim.devices.conventional.methods;

import dbmsim.devices.conventional.computer.Computer;
import dbmsim.devices.conventional.computer.Procedure;
import java.util.Optional;

/**
 * Partition hash (Bratbergsengen, 1984, section 4).
 *
 * <p>Equal keys have equal hashes. So if both operands are split into work files by the same hash
 * of the key, each pair of files can be dealt with alone. Pairs are split again until nested loop
 * can take them in one pass. Unlike sorting, this needs only as many stages as the smaller operand
 * calls for.
 *
 * <p>The paper plans the whole tree of splits beforehand. Here the work goes depth first, and each
 * split is planned from the sizes that the last one really gave.
 *
 * @param fillFactor the share of the workspace that a partition is planned to fill
 * @param filters the space for bit filters, if the splits are to use them
 */
public record PartitionHash(
    Computer computer, Operation operation, double fillFactor, Optional<FilterParameters> filters) {
  /**
   * A partition that needs no more passes than this is not worth the transfers of another split.
   */
  private static final int MOST_OVERFLOW_PASSES = 3;

  /** Does the whole operation. */
  public Procedure solve(OperandFiles operands) {
    return solve(new Partition(operands, 0, false, false, Optional.empty()));
  }

  Procedure solve(Partition partition) {
    return Procedure.once(() -> start(partition));
  }

  private void start(Partition partition) {
    OperandFiles operands = partition.operands();
    if (operation.givesNothing(operands)) {
      operands.discard();
      return;
    }
    double loads = operation.loads(operands);
    boolean overflowed = loads > 1 && partition.leaf();
    if (overflowed) {
      computer.tally().overflows().increment();
    }
    if (loads > 1 && partition.oneKey()) {
      computer.tally().oneKey().increment();
    }
    if (loads <= 1 || partition.oneKey() || (overflowed && loads <= MOST_OVERFLOW_PASSES)) {
      computer.processor().call(operation.nestedLoop(operands));
    } else {
      long leaves = (long) Math.ceil(loads / fillFactor);
      new Split(this, partition, new SplitPattern(computer.ways(), leaves)).start();
    }
  }
}
