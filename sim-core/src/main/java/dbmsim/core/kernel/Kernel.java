package dbmsim.core.kernel;

import dbmsim.core.StalledException;
import java.util.Arrays;
import java.util.stream.IntStream;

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
 *
 * <p>A loop that takes no time would never reach a limit on cycles, so the kernel counts turns. One
 * turn fires all the events that are due so far, so a larger machine needs no more of them.
 */
public final class Kernel {
  /** A cycle later than any other. */
  public static final long NEVER = Long.MAX_VALUE;

  static final int SLOTS = Long.SIZE * Long.SIZE;
  private static final int MASK = SLOTS - 1;

  /** More turns than any part needs in a cycle: the fastest link moves 1e7 bytes in the longest. */
  private static final int MOST_TURNS = 1 << 24;

  /** The last id in each slot's list. An empty list ends at the slot's own number. */
  private final int[] last = IntStream.range(0, SLOTS).toArray();

  private final long[] occupiedSlots = new long[Long.SIZE];
  private final TimeHeap far = new TimeHeap();
  private final Causes causes = new Causes(this);
  private long occupiedWords;
  private Event[] events = new Event[16];

  /** The id after each one. The slots have the ids below {@link #SLOTS}, and head their lists. */
  private int[] following = new int[SLOTS + 16];

  private int registered;

  private long now;
  private long nextDue = NEVER;
  private long farDue = NEVER;

  /** The event that {@link #tryIdle} keeps out of the wheel, and when it is due. */
  private int idler;

  private long idlerDue = NEVER;

  private long horizon;
  private int tracers;

  private int turnsLeft = MOST_TURNS;

  /** The cycle in which {@link #turnsLeft} last ran out. */
  private long countedFrom = NEVER;

  public long now() {
    return now;
  }

  public Causes causes() {
    return causes;
  }

  /** The cycle of the earliest pending event, or {@link #NEVER}. */
  public long nextDue() {
    return nextDue;
  }

  /** Makes {@code event} fire after {@code delay} cycles; 0 means later in this cycle. */
  public void schedule(Event event, long delay) {
    if (event.pending || delay < 0) {
      throw misuse(event);
    }
    event.pending = true;
    long due = now + delay;
    if (causes.isRecording()) {
      causes.scheduled(event, due);
    }
    nextDue = Math.min(nextDue, due);
    if (delay >= SLOTS) {
      far.add(due, event.id);
      farDue = far.earliest();
      return;
    }
    if (delay == 0 && idlerDue != NEVER) {
      releaseIdler();
    }
    hang(event.id, due);
  }

  /**
   * Stands for scheduling the firing event {@code cycles} times by one cycle, when it has nothing
   * to do in between that another could notice. Others then need not stop for it.
   *
   * <p>It works for an event that is the last of its cycle, which would stay the last of every
   * cycle until someone schedules with no delay. In that case the event fires early, and must ask
   * again.
   *
   * @return false if nothing has been scheduled
   */
  public boolean tryIdle(Event event, long cycles) {
    if (nextDue == now || idlerDue != NEVER || now + cycles >= unwatchedUntil()) {
      return false;
    } else if (event.pending || cycles <= 0) {
      throw misuse(event);
    }
    event.pending = true;
    idler = event.id;
    idlerDue = now + cycles;
    nextDue = Math.min(nextDue, idlerDue);
    return true;
  }

  /**
   * Moves time on by {@code delay} if nothing else would fire first, so that the firing event can
   * go on without a trip through the wheel. The outcome is the same as scheduling it.
   */
  public boolean tryAdvance(long delay) {
    long due = now + delay;
    if (due < nextDue && due < horizon && (delay > 0 || idlerDue == NEVER)) {
      if (causes.isRecording()) {
        causes.advanced(due);
      }
      now = due;
      return true;
    }
    return false;
  }

  /**
   * The first cycle that anyone may look at, by a trace, a critical path or a pause of the run.
   * What a signal shows before it makes no difference, so a device may take the steps until then,
   * or until {@link #nextDue}, as one.
   */
  public long unwatchedUntil() {
    return tracers > 0 || causes.isRecording() ? 0 : horizon;
  }

  /** Counts a tracer that opens, or with -1 one that stops. */
  public void countTracer(int change) {
    tracers += change;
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
      if (idlerDue == now) {
        releaseIdler();
      }
      // The slot's whole list is taken at once. What its events add to this cycle forms a new one.
      int slot = (int) now & MASK;
      boolean isFar = farDue == now;
      int id = isFar ? takeFar() : following[slot];
      int tail = isFar ? id : emptySlot(slot);
      if (--turnsLeft == 0) {
        requireTimePassed(events[id - SLOTS]);
      }
      for (boolean more = true; more; ) {
        Event event = events[id - SLOTS];
        more = id != tail;
        id = following[id];
        if (!more) {
          nextDue = Math.min(Math.min(farDue, idlerDue), nearDue());
        }
        event.pending = false;
        if (causes.isRecording()) {
          causes.fires(event);
        }
        event.fire();
      }
    }
    return nextDue != NEVER;
  }

  /**
   * Counts a turn of a loop inside {@code event} that took no time.
   *
   * @throws StalledException if the turns of one cycle do not end
   */
  public void countTurn(Event event) {
    if (--turnsLeft == 0) {
      requireTimePassed(event);
    }
  }

  /** Excuses the turns so far: they did real work, which the parameters make free. */
  public void excuseTurns() {
    countedFrom = NEVER;
  }

  private void requireTimePassed(Event event) {
    if (countedFrom == now) {
      throw new StalledException(
          event + " loops at cycle " + now + ": it goes on and on, but no time passes.");
    }
    countedFrom = now;
    turnsLeft = MOST_TURNS;
  }

  int register(Event event) {
    if (registered == events.length) {
      events = Arrays.copyOf(events, 2 * registered);
      following = Arrays.copyOf(following, SLOTS + 2 * registered);
    }
    events[registered] = event;
    return SLOTS + registered++;
  }

  private static IllegalStateException misuse(Event event) {
    return new IllegalStateException(event + " is already pending, or due in the past");
  }

  private void hang(int id, long due) {
    int slot = (int) due & MASK;
    int tail = last[slot];
    following[tail] = id;
    last[slot] = id;
    if (tail == slot) {
      occupiedSlots[slot >>> 6] |= 1L << slot;
      occupiedWords |= 1L << (slot >>> 6);
    }
  }

  private void releaseIdler() {
    idlerDue = NEVER;
    hang(idler, now);
  }

  private int takeFar() {
    int id = far.remove();
    farDue = far.earliest();
    return id;
  }

  /** Gives the last id of the list that the slot held. */
  private int emptySlot(int slot) {
    int tail = last[slot];
    last[slot] = slot;
    occupiedSlots[slot >>> 6] &= ~(1L << slot);
    if (occupiedSlots[slot >>> 6] == 0) {
      occupiedWords &= ~(1L << (slot >>> 6));
    }
    return tail;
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
