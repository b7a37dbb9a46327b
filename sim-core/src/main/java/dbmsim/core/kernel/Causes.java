package dbmsim.core.kernel;

import static com.google.common.base.Preconditions.checkState;

import org.jspecify.annotations.Nullable;

/**
 * Finds the critical path while a run goes forward. Each pending event carries the {@link Cause} of
 * its firing: that of the event which scheduled it, and then the reason for the delay. The cause of
 * the last event is therefore what one would find by going back from the last cycle, from each wait
 * to whatever ended it.
 *
 * <p>That needs no help from a device that spends time, sleeps and wakes others. A device that
 * works out in advance when a wait will end must say what it waits for, with {@link #await}.
 *
 * <p>Nothing is recorded unless {@link #record} was called. Every cause is then {@link Cause#NONE},
 * and every method here returns at once.
 */
public final class Causes {
  private final Kernel kernel;
  private boolean recording;
  private Cause origin = Cause.NONE;
  private @Nullable Event firing;

  /** The firing event's path. It reaches into the future after {@link #charge}. */
  private Cause current = Cause.NONE;

  private Cause booked = Cause.NONE;
  private @Nullable Cause awaited;

  Causes(Kernel kernel) {
    this.kernel = kernel;
  }

  /** Starts to record, before the first event has fired. */
  public void record(Ledger empty) {
    checkState(kernel.now() == 0 && !recording, "causes are recorded once, from cycle 0");
    recording = true;
    origin = Cause.origin(kernel, empty);
    current = origin;
  }

  public boolean isRecording() {
    return recording;
  }

  /** The sums of the path to the event that fired last. */
  public Ledger sums() {
    checkState(recording, "no causes were recorded");
    return here().sum();
  }

  /** The path to this moment of the firing event. */
  public Cause here() {
    return recording ? current.upTo(kernel.now()) : Cause.NONE;
  }

  /** Says that the next time to be spent passes in waiting for {@code cause}, as far as it goes. */
  public void await(Cause cause) {
    if (recording && cause != Cause.NONE && cause.end() > kernel.now()) {
      awaited = cause;
    }
  }

  /** Puts the firing event's next cycles down to {@code reason}, whatever states it is in. */
  public void charge(Reason reason, long cycles) {
    if (recording) {
      current = current.then(reason, kernel.now() + cycles);
    }
  }

  /**
   * Says that the firing event has set a passive part to work, with this path to the work's end.
   */
  public void book(Cause end) {
    if (recording) {
      booked = end;
    }
  }

  /** The path to the end of what the firing event has just booked, or else {@link #here}. */
  public Cause booked() {
    return here().orLater(booked);
  }

  /**
   * Says that the firing event has polled and found news. If it did no work since the news came, it
   * has waited for that just as if it had slept.
   */
  public void found(Cause news) {
    if (firing != null && news != Cause.NONE && firing.worksUntil < news.end()) {
      current = news.then(firing.reason(), kernel.now());
    }
  }

  /**
   * Gives the cause for which {@code event} is about to be scheduled, in place of the usual one.
   */
  public void assign(Event event, Cause cause) {
    if (cause != Cause.NONE) {
      event.cause = cause;
    }
  }

  void scheduled(Event event, long due) {
    if (event.cause == null) {
      event.cause = spend(event, due);
    }
  }

  void advanced(long due) {
    if (firing != null) {
      current = spend(firing, due);
      booked = Cause.NONE;
    }
  }

  /** An event has no cause if it was scheduled while the machine was built. */
  void fires(Event event) {
    firing = event;
    current = (event.cause == null ? origin : event.cause).then(event.reason(), kernel.now());
    event.cause = null;
    booked = Cause.NONE;
    awaited = null;
  }

  private Cause spend(Event event, long due) {
    Cause from = awaited != null ? awaited.upTo(due) : event == firing ? current : here();
    awaited = null;
    Reason reason = event.reason();
    if (reason.isWork()) {
      event.worksUntil = due;
    }
    return from.then(reason, due);
  }
}
