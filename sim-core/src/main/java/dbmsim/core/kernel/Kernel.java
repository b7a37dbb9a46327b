package dbmsim.core.kernel;

import java.util.Arrays;

/**
 * Keeps simulated time and fires events.
 *
 * <p><b>Events of one cycle fire in the order in which they were scheduled.</b>
 *
 * <p>Near events hang in a timing wheel with one slot a cycle, and a two-level bitmap finds the
 * next occupied slot, so idle time costs nothing. Events beyond the wheel wait in a heap. A far
 * event was always scheduled before the near events of its cycle, so firing the heap first keeps
 * the order. Lists are threaded through arrays of ids: scheduling neither allocates nor stores a
 * reference.
 */
public final class Kernel {
  /** A cycle later than any other. */
  public static final long NEVER = Long.MAX_VALUE;

  static final int SLOTS = Long.SIZE * Long.SIZE;
  private static final int MASK = SLOTS - 1;
  private static final int NONE = 0;

  private final int[] first = new int[SLOTS];
  private final int[] last = new int[SLOTS];
  private final long[] occupiedSlots = new long[Long.SIZE];
  private final TimeHeap far = new TimeHeap();
  private long occupiedWords;
  private Event[] events = new Event[16];
  private int[] following = new int[16];
  private int registered;

  private long now;
  private long nextDue = NEVER;
  private long farDue = NEVER;
  private long horizon;

  public long now() {
    return now;
  }

  /** The cycle of the earliest pending event, or {@link #NEVER}. */
  public long nextDue() {
    return nextDue;
  }

  /** Makes {@code event} fire after {@code delay} cycles; 0 means later in this cycle. */
  public void schedule(Event event, long delay) {
    if (event.pending || delay < 0) {
      throw new IllegalStateException(event + " is already pending, or due in the past");
    }
    event.pending = true;
    long due = now + delay;
    nextDue = Math.min(nextDue, due);
    if (delay >= SLOTS) {
      far.add(due, event.id);
      farDue = far.earliest();
      return;
    }
    int slot = (int) due & MASK;
    if (first[slot] == NONE) {
      first[slot] = event.id;
      occupiedSlots[slot >>> 6] |= 1L << slot;
      occupiedWords |= 1L << (slot >>> 6);
    } else {
      following[last[slot]] = event.id;
    }
    following[event.id] = NONE;
    last[slot] = event.id;
  }

  /**
   * Moves time on by {@code delay} if nothing else would fire first, so that the firing event can
   * go on without a trip through the wheel. The outcome is the same as scheduling it.
   */
  public boolean tryAdvance(long delay) {
    long due = now + delay;
    if (due < nextDue && due < horizon) {
      now = due;
      return true;
    }
    return false;
  }

  /**
   * Fires every event due before cycle {@code end}. How a run is cut into calls changes nothing.
   *
   * @return whether events remain
   */
  public boolean runUntil(long end) {
    horizon = end;
    while (nextDue < end) {
      now = nextDue;
      Event event = events[farDue == now ? takeFar() : takeNear()];
      event.pending = false;
      event.fire();
    }
    return nextDue != NEVER;
  }

  int register(Event event) {
    if (++registered == events.length) {
      events = Arrays.copyOf(events, 2 * registered);
      following = Arrays.copyOf(following, 2 * registered);
    }
    events[registered] = event;
    return registered;
  }

  private int takeFar() {
    int id = far.remove();
    farDue = far.earliest();
    nextDue = Math.min(farDue, nearDue());
    return id;
  }

  private int takeNear() {
    int slot = (int) now & MASK;
    int id = first[slot];
    first[slot] = following[id];
    if (first[slot] == NONE) {
      occupiedSlots[slot >>> 6] &= ~(1L << slot);
      if (occupiedSlots[slot >>> 6] == 0) {
        occupiedWords &= ~(1L << (slot >>> 6));
      }
      nextDue = Math.min(farDue, nearDue());
    }
    return id;
  }

  private long nearDue() {
    int slot = (int) now & MASK;
    long ahead = occupiedSlots[slot >>> 6] >>> slot;
    if (ahead != 0) {
      return now + Long.numberOfTrailingZeros(ahead);
    }
    if (occupiedWords == 0) {
      return NEVER;
    }
    int from = (slot >>> 6) + 1;
    int word = (from + Long.numberOfTrailingZeros(Long.rotateRight(occupiedWords, from))) & 63;
    int found = word * Long.SIZE + Long.numberOfTrailingZeros(occupiedSlots[word]);
    return now + ((found - slot) & MASK);
  }
}
