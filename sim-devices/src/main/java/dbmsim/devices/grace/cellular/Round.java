package dbmsim.devices.grace.cellular;

import dbmsim.devices.parts.bank.Tour;
import java.util.List;

/**
 * One load of the comparators, and one pass of every cell's tuples by them.
 *
 * @param broadcast brings the tuples for the comparators
 * @param scans for each cell, the reading of its sub-bucket; none if the cells read whole tracks
 * @param last whether it ends its bucket
 */
record Round(Comparing bucket, Reading broadcast, List<Reading> scans, boolean last) {
  /** A planned tour, and the number of tuples that it brings. */
  record Reading(Tour tour, int tuples) {}

  int tuples() {
    return broadcast.tuples() + scans.stream().mapToInt(Reading::tuples).sum();
  }
}
