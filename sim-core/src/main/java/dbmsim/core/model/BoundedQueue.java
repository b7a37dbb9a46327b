package dbmsim.core.model;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.requireNonNull;

import dbmsim.core.kernel.Cause;
import dbmsim.core.kernel.Kernel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A first-in first-out buffer between two components. What one end does is seen by the other in the
 * next cycle at the earliest, so the order in which they fire within a cycle cannot matter.
 */
public final class BoundedQueue<T> {
  private final Kernel kernel;
  private final int capacity;
  private final List<@Nullable T> items;
  private final long[] visibleAt;
  private final Cause[] arrivals;
  private int head;
  private int size;
  private long lastTake = -1;
  private int takenThen;
  private @Nullable Component waitingProducer;
  private @Nullable Component waitingConsumer;

  public BoundedQueue(Kernel kernel, int capacity) {
    checkArgument(capacity > 0, "a queue needs room for an item");
    this.kernel = kernel;
    this.capacity = capacity;
    items = new ArrayList<>(Collections.nCopies(capacity, null));
    visibleAt = new long[capacity];
    arrivals = new Cause[capacity];
    Arrays.fill(arrivals, Cause.NONE);
  }

  /** The items held, those still on their way included. */
  public int size() {
    return size;
  }

  public boolean hasRoom() {
    return size + (lastTake == kernel.now() ? takenThen : 0) < capacity;
  }

  public boolean hasItem() {
    return size > 0 && visibleAt[head] <= kernel.now();
  }

  /** Whether there is room. If not, the producer is to sleep, and is woken when there is. */
  public boolean hasRoomFor(Component producer) {
    if (hasRoom()) {
      return true;
    }
    if (size < capacity) {
      producer.wake();
    } else {
      waitingProducer = producer;
    }
    return false;
  }

  /** Whether there is an item. If not, the consumer is to sleep, and is woken when there is. */
  public boolean hasItemFor(Component consumer) {
    if (hasItem()) {
      return true;
    }
    if (size > 0) {
      consumer.wakeAfter(visibleAt[head] - kernel.now(), arrivals[head]);
    } else {
      waitingConsumer = consumer;
    }
    return false;
  }

  public void put(T item) {
    putAfter(1, item);
  }

  /** Takes a place now for an item that arrives after {@code delay} cycles, at least one. */
  public void putAfter(long delay, T item) {
    putAfter(delay, item, kernel.causes().here());
  }

  /** The same, with the path to its arrival. */
  public void putAfter(long delay, T item, Cause arrival) {
    checkState(hasRoom() && delay >= 1, "the queue is full, or the item would arrive at once");
    int tail = head + size < capacity ? head + size : head + size - capacity;
    items.set(tail, item);
    visibleAt[tail] = kernel.now() + delay;
    if (kernel.causes().isRecording()) {
      arrivals[tail] = arrival;
    }
    size++;
    if (waitingConsumer != null) {
      waitingConsumer.wakeAfter(delay, arrival);
      waitingConsumer = null;
    }
  }

  public T peek() {
    checkState(hasItem(), "the queue has nothing to give");
    return requireNonNull(items.get(head));
  }

  public T take() {
    T item = peek();
    items.set(head, null);
    if (kernel.causes().isRecording()) {
      arrivals[head] = Cause.NONE;
    }
    head = head + 1 == capacity ? 0 : head + 1;
    size--;
    takenThen = lastTake == kernel.now() ? takenThen + 1 : 1;
    lastTake = kernel.now();
    if (waitingProducer != null) {
      waitingProducer.wake();
      waitingProducer = null;
    }
    return item;
  }
}
