package dbmsim.devices.conventional.methods;

import java.util.Optional;

/**
 * A pair of files, one from each operand, that hold all the records of some keys.
 *
 * @param stage how many splits it has been through
 * @param plannedPasses the workspaces that it was planned to fill, or 0 if it is to be split again
 * @param oneKey whether all its records had the same hash, so that no split can help
 * @param filter the keys that one operand had at the last split, by which the other can be thinned
 */
record Partition(
    OperandFiles operands,
    int stage,
    int plannedPasses,
    boolean oneKey,
    Optional<KeyFilter> filter) {}
