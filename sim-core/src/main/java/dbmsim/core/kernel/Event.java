package dbmsim.core.kernel;

/** Something that the kernel fires at a cycle. It is reused, and is pending at most once. */
public abstract class Event {
  final int id;
  boolean pending;

  @SuppressWarnings("this-escape") // The kernel only keeps the reference.
  protected Event(Kernel kernel) {
    id = kernel.register(this);
  }

  protected abstract void fire();

  protected final boolean isPending() {
    return pending;
  }
}
