package dbmsim.devices.parts.dbcp;

import dbmsim.devices.parts.m68k.Memory;
import java.util.Arrays;

/**
 * Brings one side's tuples into the caches of the computer that runs the simulation. It is no part
 * of the chip, and changes nothing but the simulator's speed.
 *
 * <p>A walk along a linked list suffers its cache misses one after another, while misses at known
 * addresses overlap. The addresses are known in two cases: a bucket has the tuples that were filed
 * in it, last first, and a stored relation has its tuples at equal distances.
 */
final class ReadAhead {
  private static final int BATCH = 32;

  private final Memory memory;

  /** The tuples that were filed under each head. */
  private final int[][] filed;

  private int[] walked = {};
  private int untouched;
  private int leftOfBatch;
  private int previous;
  private int pitch;

  @SuppressWarnings("unused") // It keeps the compiler from dropping the reads.
  private int sum;

  ReadAhead(Memory memory, int heads) {
    this.memory = memory;
    filed = new int[heads][];
    Arrays.fill(filed, walked);
  }

  /** The walk has come to a tuple, whose key lies {@code keyOffset} bytes into it. */
  void reading(int tuple, int keyOffset) {
    if (--leftOfBatch < 0) {
      touchBatch(tuple, keyOffset);
    }
    pitch = tuple - previous;
    previous = tuple;
  }

  /** The tuple being read is filed under a head, which has {@code earlier} ones. */
  void filing(int head, int earlier) {
    if (earlier >= filed[head].length) {
      filed[head] = Arrays.copyOf(filed[head], earlier + earlier / 2 + 1);
    }
    filed[head][earlier] = previous;
  }

  /** The list under a head may be walked next. */
  void retrieving(int head, int tuples) {
    walked = filed[head];
    untouched = Math.min(tuples, walked.length);
    leftOfBatch = 0;
  }

  private void touchBatch(int tuple, int keyOffset) {
    boolean isBucket = untouched > 0;
    if (!isBucket && tuple - previous != pitch) {
      leftOfBatch = 0;
      return;
    }
    int count = isBucket ? Math.min(BATCH, untouched) : BATCH;
    int words = 0;
    for (int n = 0; n < count; n++) {
      int ahead = isBucket ? walked[--untouched] : tuple + n * pitch;
      words += memory.peek(ahead) + memory.peek(ahead + keyOffset);
    }
    sum += words;
    leftOfBatch = count - 1;
  }
}
