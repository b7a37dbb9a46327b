package dbmsim.devices.conventional.methods;

import dbmsim.core.plan.Side;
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
 * @param large whether partitions may be planned larger than the workspace
 * @param filters the space for bit filters, if the splits are to use them
 */
public record PartitionHash(
    Computer computer,
    Operation operation,
    double fillFactor,
    boolean large,
    Optional<FilterParameters> filters) {
  /**
   * A partition that needs no more passes than this is not worth the transfers of another split.
   */
  private static final int MOST_OVERFLOW_PASSES = 3;

  /** Does the whole operation. */
  public Procedure solve(OperandFiles operands) {
    return solve(new Partition(operands, 0, 0, false, Optional.empty()));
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
    boolean overflowed = partition.plannedPasses() > 0 && loads > partition.plannedPasses();
    if (overflowed) {
      computer.tally().overflows().increment();
    }
    if (loads > 1 && partition.oneKey()) {
      computer.tally().oneKey().increment();
    }
    PartitionPlan plan = plan(operands, loads);
    if (plan.leaves() == 1 || partition.oneKey() || (overflowed && loads <= MOST_OVERFLOW_PASSES)) {
      computer.processor().call(operation.nestedLoop(operands));
    } else {
      new Split(this, partition, plan).start();
    }
  }

  private PartitionPlan plan(OperandFiles operands, double loads) {
    if (!large) {
      return PartitionPlan.of(loads, fillFactor, 1);
    }
    Side a = operands.smaller();
    // Each pass reads B as it is stored, with any columns that a split would remove.
    return PartitionPlan.cheapest(
        computer.ways(),
        loads,
        fillFactor,
        (double) operands.get(a).bytes(),
        (double) operands.get(OperandFiles.other(a)).file().bytes());
  }
}
