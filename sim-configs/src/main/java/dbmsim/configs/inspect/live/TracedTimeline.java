package dbmsim.configs.inspect.live;

import com.google.common.collect.ImmutableList;
import dbmsim.core.kernel.Kernel;
import dbmsim.core.model.Part;
import dbmsim.core.model.State;
import dbmsim.core.signal.Detail;
import dbmsim.core.signal.Notation;
import dbmsim.core.signal.Probe;
import dbmsim.core.signal.Signal;
import dbmsim.core.signal.TraceSink;
import dbmsim.core.trace.Timeline;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Makes a timeline from a trace of the parts' states and buckets, where there is no machine. */
final class TracedTimeline implements TraceSink {
  /** What is known of a part without its machine. */
  record Outline(String name, ImmutableList<State> states, String signal) {
    static Outline of(Part part) {
      return new Outline(part.name(), part.states(), part.stateSignal().name());
    }
  }

  private final List<TracedPart> parts = new ArrayList<>();

  /** Stand-ins for the machine's: each part's state in the parts' order, and then the buckets. */
  private final List<Probe> signals = new ArrayList<>();

  private final Timeline timeline;
  private long cycle;

  TracedTimeline(List<Outline> outlines, List<Probe> machine, long from) {
    Kernel idle = new Kernel();
    Function<String, Signal> standIn =
        name -> new Signal(idle, name, Long.SIZE, Notation.DECIMAL, "");
    for (Outline outline : outlines) {
      Signal state = standIn.apply(outline.signal());
      parts.add(new TracedPart(outline.name(), outline.states(), state, from));
      signals.add(state);
    }
    machine.stream()
        .filter(signal -> signal.name().endsWith(".bucket") && !(signal instanceof Detail))
        .filter(signal -> signal.words() == 1)
        .forEach(signal -> signals.add(standIn.apply(signal.name())));
    timeline = new Timeline(ImmutableList.copyOf(parts), signals, from, 1);
  }

  /** The signals to trace. */
  List<Probe> signals() {
    return signals;
  }

  Timeline timeline() {
    return timeline;
  }

  @Override
  public void begin(List<Probe> traced) {}

  @Override
  public void cycle(long next) {
    sampleUpTo(next);
    cycle = next;
  }

  @Override
  public void change(int signal, long[] words) {
    if (signal < parts.size()) {
      parts.get(signal).leaveState(cycle);
    }
    ((Signal) signals.get(signal)).set(words[0]);
  }

  @Override
  public void end(long end) {
    sampleUpTo(end - 1);
    timeline.close(end);
  }

  private void sampleUpTo(long last) {
    while (timeline.nextCycle() <= last) {
      timeline.sample();
    }
  }

  /** Counts the cycles that its signal spends at each value. */
  private static final class TracedPart implements Part {
    private final String name;
    private final ImmutableList<State> states;
    private final Signal signal;
    private final Map<State, Long> spent = new HashMap<>();
    private long since;

    TracedPart(String name, ImmutableList<State> states, Signal signal, long from) {
      this.name = name;
      this.states = states;
      this.signal = signal;
      since = from;
    }

    void leaveState(long cycle) {
      spent.merge(stateAt(cycle), cycle - since, Long::sum);
      since = cycle;
    }

    @Override
    public String name() {
      return name;
    }

    @Override
    public ImmutableList<State> states() {
      return states;
    }

    @Override
    public State stateAt(long cycle) {
      return states.get((int) signal.valueAt(cycle));
    }

    @Override
    public long cyclesIn(State state, long cycle) {
      return spent.getOrDefault(state, 0L) + (state == stateAt(cycle) ? cycle - since : 0);
    }

    @Override
    public Signal stateSignal() {
      return signal;
    }
  }
}
