package dbmsim.core.kernel;

import org.jspecify.annotations.Nullable;

/** Something that the kernel fires at a cycle. It is reused, and is pending at most once. */
public abstract class Event {
  private static final Reason UNNAMED =
      new Reason("kernel", "delay", "holds an event that gives no reason for its delay");

  final int id;
  boolean pending;

  // These two are kept by Causes, and only while it records.
  @Nullable Cause cause;
  long worksUntil;

  @SuppressWarnings("this-escape") // The kernel only keeps the reference.
  protected Event(Kernel kernel) {
    id = kernel.register(this);
  }

  protected abstract void fire();

  /** Why the time passes until it fires. */
  protected Reason reason() {
    return UNNAMED;
  }

  protected final boolean isPending() {
    return pending;
  }
}
