package dbmsim.core.signal;

import static com.google.common.base.Preconditions.checkArgument;

import dbmsim.core.kernel.Kernel;
import org.jspecify.annotations.Nullable;

/**
 * A signal of up to 64 bits. It may have one change under way, which takes effect by itself: a
 * pulse or a gate delay needs no event. Signals only show what a device does; devices never read
 * them.
 */
public final class Signal extends Probe {
  private final Kernel kernel;
  private long value;
  private long coming;
  private long due = Kernel.NEVER;
  private @Nullable Bundle bundle;
  private int place;

  public Signal(Kernel kernel, String name, int width, Notation notation, String description) {
    super(name, width, notation, description);
    checkArgument(width >= 1 && width <= Long.SIZE, "%s cannot have %s bits", name, width);
    this.kernel = kernel;
  }

  /** Changes the value now, and drops any change under way. */
  public void set(long newValue) {
    aboutToChange();
    value = newValue;
    due = Kernel.NEVER;
  }

  public void set(boolean high) {
    set(high ? 1 : 0);
  }

  /** Changes the value after {@code delay} cycles, in place of any change under way. */
  public void setAfter(long delay, long newValue) {
    aboutToChange();
    if (due <= kernel.now()) {
      value = coming;
    }
    start(delay, newValue);
  }

  /** Shows {@code newValue} for {@code cycles}, and 0 afterwards. */
  public void pulse(long newValue, long cycles) {
    aboutToChange();
    value = newValue;
    start(cycles, 0);
  }

  /** The value at {@code cycle}, which must not lie before the latest change. */
  public long valueAt(long cycle) {
    long shown = bundle != null ? bundle.get(place) : due <= cycle ? coming : value;
    return shown & (-1L >>> (Long.SIZE - width()));
  }

  void join(Bundle newBundle, int newPlace) {
    checkArgument(width() <= Integer.SIZE, "%s is too wide for a bundle", name());
    bundle = newBundle;
    place = newPlace;
  }

  @Override
  void traceBy(@Nullable Tracer newTracer) {
    if (bundle != null) {
      bundle.traced += (newTracer == null ? 0 : 1) - (tracer == null ? 0 : 1);
    }
    super.traceBy(newTracer);
  }

  private void start(long delay, long newValue) {
    coming = newValue;
    due = kernel.now() + delay;
    if (tracer != null) {
      tracer.expect(traceIndex, due);
    }
  }

  @Override
  boolean sample(long cycle, long[] words) {
    long before = words[0];
    words[0] = valueAt(cycle);
    return words[0] != before;
  }

  @Override
  long changeDue() {
    return due;
  }
}
