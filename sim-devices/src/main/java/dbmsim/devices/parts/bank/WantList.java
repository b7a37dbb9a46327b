package dbmsim.devices.parts.bank;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The tuples that visits want from one group of chips, and that have no buffer yet. The visits are
 * served in turn, and of each one's tuples the nearest goes first.
 */
final class WantList {
  // The list runs from head to tail. The addresses are copied so that a search reads no tuple.
  private @Nullable Tuple[] tuples = {};
  private @Nullable Visit[] visits = {};
  private int[] addresses = {};
  private int head;
  private int tail;

  /** The end of the tuples of the visit that is being served. */
  private int visitEnd;

  boolean isEmpty() {
    return head == tail;
  }

  /** Adds a tuple, and gives whether it is the visit's first. */
  boolean add(Visit visit, Tuple tuple) {
    if (tail == tuples.length) {
      makeRoom();
    }
    boolean first = isEmpty() || visits[tail - 1] != visit;
    tuples[tail] = tuple;
    visits[tail] = visit;
    addresses[tail++] = tuple.position;
    return first;
  }

  /** The visit that the next tuple is for. */
  Visit visit() {
    return requireNonNull(visits[head]);
  }

  Tuple removeNearest(Medium medium, long now) {
    if (head == visitEnd) {
      beginVisit();
    }
    long announced = visit().announced;
    int nearest = visitEnd - 1;
    long least = Long.MAX_VALUE;
    for (int at = nearest; at >= head && least > 0; at--) {
      long distance = medium.distance(addresses[at], announced, now);
      if (distance < least) {
        least = distance;
        nearest = at;
      }
    }
    Tuple tuple = requireNonNull(tuples[nearest]);
    tuples[nearest] = tuples[head];
    addresses[nearest] = addresses[head];
    tuples[head] = null;
    visits[head++] = null;
    return tuple;
  }

  /**
   * Among equally near tuples the first wanted goes first, and the last takes its place. So they
   * are turned round, for the list to shrink at its head.
   */
  private void beginVisit() {
    while (visitEnd < tail && visits[visitEnd] == visit()) {
      visitEnd++;
    }
    for (int low = head, high = visitEnd - 1; low < high; low++, high--) {
      Tuple tuple = tuples[low];
      tuples[low] = tuples[high];
      tuples[high] = tuple;
      int address = addresses[low];
      addresses[low] = addresses[high];
      addresses[high] = address;
    }
  }

  private void makeRoom() {
    int end = head + 2 * (tail - head) + 16;
    tuples = Arrays.copyOfRange(tuples, head, end);
    visits = Arrays.copyOfRange(visits, head, end);
    addresses = Arrays.copyOfRange(addresses, head, end);
    tail -= head;
    visitEnd -= head;
    head = 0;
  }
}
