package dbmsim.core.signal;

import org.jspecify.annotations.Nullable;

/** A named value that can be traced. Untraced, changing it costs a store and a null check. */
public abstract sealed class Probe permits Signal, WideSignal, Detail {
  private final String name;
  private final int width;
  private final Notation notation;
  private final String description;

  @Nullable Tracer tracer;
  int traceIndex;

  Probe(String name, int width, Notation notation, String description) {
    this.name = name;
    this.width = width;
    this.notation = notation;
    this.description = description;
  }

  /** The dotted name, such as {@code dbcp0.sp}. */
  public final String name() {
    return name;
  }

  /** The width in bits. */
  public final int width() {
    return width;
  }

  public final Notation notation() {
    return notation;
  }

  public final String description() {
    return description;
  }

  /** How many 64-bit words hold a value. */
  public final int words() {
    return (width + Long.SIZE - 1) / Long.SIZE;
  }

  /** Copies the value at {@code cycle} into {@code words} and says whether that changed them. */
  abstract boolean sample(long cycle, long[] words);

  /** When a change that is already under way takes effect, or {@link Kernel#NEVER}. */
  abstract long changeDue();

  /** Must come before the value changes, so that the tracer can first finish earlier cycles. */
  final void aboutToChange() {
    if (tracer != null) {
      tracer.touch(traceIndex);
    }
  }

  /** Hands it to a tracer, or with null takes it back. */
  void traceBy(@Nullable Tracer newTracer) {
    tracer = newTracer;
  }
}
