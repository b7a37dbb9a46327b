package dbmsim.devices.conventional.methods;

import dbmsim.devices.conventional.computer.Computer;
import dbmsim.devices.conventional.computer.Procedure;
import java.util.Optional;

/**
 * Section 4 of the paper: splits the operands by hashing until nested loop can take each partition
 * in one pass. It works depth first, and plans each split from the sizes that the last one gave.
 */
public record PartitionHash(
    Computer computer, Operation operation, double fillFactor, Optional<FilterParameters> filters) {
  /** Up to here, reading B again costs less than writing and reading both operands. */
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
