package dbmsim.devices.conventional.methods;

import java.util.Optional;

/**
 * A part of an operator's task.
 *
 * @param stage the splits that it has been through
 * @param leaf whether it was planned to fit the workspace
 * @param oneKey whether all its records had the same hash, so that no split can help
 * @param filter the keys that one operand had at the last split
 */
record Partition(
    OperandFiles operands, int stage, boolean leaf, boolean oneKey, Optional<KeyFilter> filter) {}
