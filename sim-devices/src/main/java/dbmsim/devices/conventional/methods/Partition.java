package dbmsim.devices.conventional.methods;

import java.util.Optional;

/**
 * A pair of files, one from each operand, that hold all the records of some keys.
 *
 * @param stage how many splits it has been through
 * @param leaf whether it was planned to fit the workspace
 * @param oneKey whether all its records had the same hash, so that no split can help
 * @param filter the keys that one operand had at the last split, by which the other can be thinned
 */
record Partition(
    OperandFiles operands, int stage, boolean leaf, boolean oneKey, Optional<KeyFilter> filter) {}
