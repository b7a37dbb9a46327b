package dbmsim.core.signal;

import static com.google.common.base.Preconditions.checkState;

import dbmsim.core.kernel.Kernel;
import dbmsim.core.kernel.TimeHeap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Watches signals for a window of a run and tells a sink what each cycle changed, in the signals'
 * order. A value that comes and goes within one cycle is never reported. The tracer schedules no
 * events, so it cannot change timing.
 */
public final class Tracer {
  private final Kernel kernel;
  private final Probe[] probes;
  private final TraceSink sink;
  private final long[][] reported;
  private final long[] touched;
  private final TimeHeap expected = new TimeHeap();
  private long cycle;
  private boolean opening = true;
  private boolean attached = true;
  private long changesLeft = Kernel.NEVER;
  private long fullAt = Kernel.NEVER;

  private Tracer(Kernel kernel, List<Probe> signals, TraceSink sink, long from) {
    this.kernel = kernel;
    this.probes = signals.toArray(Probe[]::new);
    this.sink = sink;
    reported = signals.stream().map(probe -> new long[probe.words()]).toArray(long[][]::new);
    touched = new long[(probes.length + Long.SIZE - 1) / Long.SIZE];
    cycle = from;
  }

  /** Opens a window at cycle {@code from}. The kernel must have run until exactly that cycle. */
  public static Tracer open(Kernel kernel, List<Probe> signals, TraceSink sink, long from) {
    Tracer tracer = new Tracer(kernel, signals, sink, from);
    sink.begin(signals);
    kernel.countTracer(1);
    for (int i = 0; i < signals.size(); i++) {
      Probe probe = signals.get(i);
      checkState(probe.tracer == null, "%s is already traced", probe.name());
      probe.traceBy(tracer);
      probe.traceIndex = i;
      tracer.mark(i);
      if (probe.changeDue() != Kernel.NEVER) {
        tracer.expect(i, probe.changeDue());
      }
    }
    return tracer;
  }

  /** Stops watching once {@code cycles} more cycles have had a change. */
  public void stopAfter(long cycles) {
    changesLeft = cycles;
  }

  /**
   * The cycle after the last that {@link #stopAfter} allows, or until then {@link Kernel#NEVER}.
   */
  public long fullAt() {
    return fullAt;
  }

  /** Reports every cycle before {@code end}. The kernel must have run until that cycle. */
  public void flush(long end) {
    while (cycle < end && changesLeft > 0) {
      report();
      cycle = Math.min(end, expected.earliest());
      while (expected.earliest() == cycle) {
        mark(expected.remove());
      }
    }
  }

  /** Ends the window before cycle {@code end}, or where it became full. */
  public void close(long end) {
    flush(end);
    detach();
    sink.end(Math.min(end, fullAt));
  }

  void touch(int index) {
    catchUp();
    mark(index);
  }

  /** Tells the tracers of the signals that have a bit in {@code places}. */
  static void touch(@Nullable Signal[] signals, int places) {
    for (int left = places; left != 0; left &= left - 1) {
      Signal signal = signals[Integer.numberOfTrailingZeros(left)];
      Tracer tracer = signal == null ? null : signal.tracer;
      if (signal != null && tracer != null) {
        tracer.catchUp();
        tracer.mark(signal.traceIndex);
      }
    }
  }

  void expect(int index, long due) {
    if (due > cycle) {
      expected.add(due, index);
    }
  }

  private void catchUp() {
    if (kernel.now() > cycle) {
      flush(kernel.now());
    }
  }

  private void detach() {
    if (attached) {
      attached = false;
      kernel.countTracer(-1);
      for (Probe probe : probes) {
        probe.traceBy(null);
      }
    }
  }

  private void mark(int index) {
    touched[index >>> 6] |= 1L << index;
  }

  private void report() {
    boolean announced = false;
    for (int word = 0; word < touched.length; word++) {
      for (long bits = touched[word]; bits != 0; bits &= bits - 1) {
        int index = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
        Probe probe = probes[index];
        long[] words = reported[index];
        // Most are of this kind, and the test spares them a virtual call.
        boolean changed =
            probe instanceof Signal signal
                ? signal.sample(cycle, words)
                : probe.sample(cycle, words);
        if (changed || opening) {
          if (!announced) {
            sink.cycle(cycle);
            announced = true;
          }
          sink.change(index, words);
        }
      }
      touched[word] = 0;
    }
    opening = false;
    if (announced && --changesLeft == 0) {
      fullAt = cycle + 1;
      detach();
    }
  }
}
