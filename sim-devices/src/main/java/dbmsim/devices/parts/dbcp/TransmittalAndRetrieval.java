package dbmsim.devices.parts.dbcp;

import dbmsim.core.model.Counter;
import dbmsim.core.model.Scope;
import dbmsim.core.plan.Side;
import dbmsim.devices.parts.dbcp.filter.FilterUnit;
import dbmsim.devices.parts.m68k.Memory;

/**
 * The transmittal and retrieval subunit: finds a bucket's head in memory from the stack level and a
 * bucket address. Each level has a source table and then a target table of one word a bucket.
 *
 * <p>It also tallies, for the statistics alone, the tuples that each level takes in and passes on.
 */
final class TransmittalAndRetrieval {
  private final FilterUnit filter;
  private final Counter tuplesRead;
  private final Counter[] read;
  private final Counter[] dropped;
  private final int[] tuplesIn;
  private final ReadAhead[] readAheads;
  private int tables;
  private boolean eliminates;

  TransmittalAndRetrieval(Scope scope, FilterUnit filter, Memory memory) {
    this.filter = filter;
    tuplesRead =
        scope.counter("tuples_read", "tuples", "Readings of a tuple by the filter, at all levels.");
    read = new Counter[filter.levels()];
    dropped = new Counter[filter.levels()];
    for (int level = 0; level < read.length; level++) {
      Scope at = scope.child("level" + level);
      read[level] = at.counter("tuples_read", "tuples", "Tuples read at this level.");
      dropped[level] = at.counter("tuples_dropped", "tuples", "Tuples eliminated at this level.");
    }
    tuplesIn = new int[heads(filter.levels(), filter.buckets())];
    readAheads =
        new ReadAhead[] {
          new ReadAhead(memory, tuplesIn.length), new ReadAhead(memory, tuplesIn.length)
        };
  }

  /** The bucket heads that a stack needs. */
  static int heads(int levels, int buckets) {
    return 2 * levels * buckets;
  }

  long tuplesRead() {
    return tuplesRead.value();
  }

  void begin(Job job) {
    tables = job.tables();
    eliminates = !job.splits();
  }

  int headAddress(Side side, int bucket) {
    return tables + index(side, bucket) * Memory.WORD;
  }

  /** A tuple counts as dropped from its reading until its bucket is retrieved. */
  void countReading(int tuple, int keyOffset) {
    readAheads[filter.side().ordinal()].reading(tuple, keyOffset);
    tuplesRead.increment();
    read[filter.sp()].increment();
    dropped[filter.sp()].add(eliminates ? 1 : 0);
  }

  /** Call before the SAT is marked. */
  void countFiling() {
    int index = index(filter.side(), filter.hashAddress());
    tuplesIn[index] =
        filter.isOccupied(filter.side(), filter.hashAddress()) ? tuplesIn[index] + 1 : 1;
    readAheads[filter.side().ordinal()].filing(index, tuplesIn[index] - 1);
  }

  void countRetrieval(Side side, int bucket) {
    int index = index(side, bucket);
    readAheads[side.ordinal()].retrieving(index, tuplesIn[index]);
    dropped[filter.sp()].add(-tuplesIn[index]);
    tuplesIn[index] = 0;
  }

  /** Counts tuples that leave by the associative memory. */
  void countUnloading(int tuples) {
    dropped[filter.sp()].add(-tuples);
  }

  private int index(Side side, int bucket) {
    return (2 * filter.sp() + side.ordinal()) * filter.buckets() + bucket;
  }
}
