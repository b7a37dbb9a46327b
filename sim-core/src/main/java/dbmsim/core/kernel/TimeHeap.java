package dbmsim.core.kernel;

import java.util.Arrays;

/** A binary heap of ids by due cycle, first in first out among equals, in primitive arrays. */
public final class TimeHeap {
  private long[] dues = new long[16];
  private long[] arrivals = new long[16];
  private int[] ids = new int[16];
  private int size;
  private long arrived;

  /** The least due cycle, or {@link Kernel#NEVER} when empty. */
  public long earliest() {
    return size == 0 ? Kernel.NEVER : dues[0];
  }

  public void add(long due, int id) {
    if (size == ids.length) {
      dues = Arrays.copyOf(dues, 2 * size);
      arrivals = Arrays.copyOf(arrivals, 2 * size);
      ids = Arrays.copyOf(ids, 2 * size);
    }
    int hole = size++;
    while (hole > 0 && dues[(hole - 1) / 2] > due) {
      move((hole - 1) / 2, hole);
      hole = (hole - 1) / 2;
    }
    dues[hole] = due;
    arrivals[hole] = arrived++;
    ids[hole] = id;
  }

  /** Removes the earliest entry and gives its id. */
  public int remove() {
    int id = ids[0];
    size--;
    int hole = 0;
    for (int child = 1; child < size; child = 2 * hole + 1) {
      if (child + 1 < size && before(child + 1, child)) {
        child++;
      }
      if (!before(child, size)) {
        break;
      }
      move(child, hole);
      hole = child;
    }
    move(size, hole);
    return id;
  }

  private boolean before(int a, int b) {
    return dues[a] < dues[b] || (dues[a] == dues[b] && arrivals[a] < arrivals[b]);
  }

  private void move(int from, int to) {
    dues[to] = dues[from];
    arrivals[to] = arrivals[from];
    ids[to] = ids[from];
  }
}
