package dbmsim.configs.inspect.replay;

import dbmsim.configs.run.Execution;
import dbmsim.core.kernel.Kernel;
import dbmsim.core.signal.Probe;
import dbmsim.core.signal.TraceSink;
import dbmsim.core.signal.Tracer;
import dbmsim.core.trace.Window;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A window's changes in order, simulated a short slice at a time as the reader asks for them. */
final class Changes {
  private static final long SLICE = 1024;

  private final Playback playback;
  private final long end;
  private final Deque<Change> ready = new ArrayDeque<>();
  private @Nullable Tracer tracer;

  Changes(Playback playback, List<Probe> signals, Window window) {
    this.playback = playback;
    end = window.to();
    playback.advanceTo(window.from());
    if (!playback.execution().isOver()) {
      Kernel kernel = playback.execution().simulation().kernel();
      tracer = Tracer.open(kernel, signals, new Collector(signals), window.from());
    }
  }

  /** The cycle of the next change, or {@link Kernel#NEVER}. */
  long nextCycle() {
    Execution execution = playback.execution();
    while (ready.isEmpty() && tracer != null) {
      playback.advanceBySlice(SLICE, end);
      tracer.flush(playback.simulated());
      if (execution.isOver() || execution.cycle() == end) {
        tracer.close(execution.cycle());
        tracer = null;
      }
    }
    return ready.isEmpty() ? Kernel.NEVER : ready.element().cycle();
  }

  /** Takes the changes of {@code cycle}, which must not lie after {@link #nextCycle}. */
  List<Change> take(long cycle) {
    List<Change> changes = new ArrayList<>();
    while (!ready.isEmpty() && ready.element().cycle() == cycle) {
      changes.add(ready.remove());
    }
    return changes;
  }

  private final class Collector implements TraceSink {
    private final List<Probe> signals;
    private long cycle;

    Collector(List<Probe> signals) {
      this.signals = signals;
    }

    @Override
    public void begin(List<Probe> signals) {}

    @Override
    public void cycle(long cycle) {
      this.cycle = cycle;
    }

    @Override
    public void change(int signal, long[] words) {
      ready.add(new Change(cycle, signal, signals.get(signal), words));
    }

    @Override
    public void end(long cycle) {}
  }
}
