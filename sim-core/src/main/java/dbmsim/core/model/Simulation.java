package dbmsim.core.model;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import dbmsim.core.StalledException;
import dbmsim.core.kernel.Kernel;
import dbmsim.core.signal.Probe;
import dbmsim.core.unit.Frequency;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One run's kernel, with everything that its devices declared, in the order of declaration. */
public final class Simulation {
  private final Kernel kernel = new Kernel();
  private final Frequency clock;
  private final Set<String> names = new HashSet<>();
  private final List<Probe> signals = new ArrayList<>();
  private final List<Counter> counters = new ArrayList<>();
  private final List<Part> parts = new ArrayList<>();
  private final List<Figure> figures = new ArrayList<>();
  private final Map<String, Supplier<? extends Map<String, Long>>> profiles = new LinkedHashMap<>();

  private @Nullable Witness witness;

  public Simulation(Frequency clock) {
    this.clock = clock;
  }

  public Kernel kernel() {
    return kernel;
  }

  public Frequency clock() {
    return clock;
  }

  /** Gives the run a witness. Devices look for it as they are built, so call this first. */
  public void watch(Witness newWitness) {
    witness = newWitness;
  }

  /** Who follows tuples through this run, if anyone does. */
  public @Nullable Witness witness() {
    return witness;
  }

  /** The scope of a top-level device. */
  public Scope scope(String name) {
    return new Scope(this, name);
  }

  /** Every signal, each part's {@code state} included. Ask once the machine is built. */
  public ImmutableList<Probe> signals() {
    ImmutableList.Builder<Probe> all = ImmutableList.builder();
    parts.forEach(part -> all.add(part.stateSignal()));
    return all.addAll(signals).build();
  }

  public ImmutableList<Counter> counters() {
    return ImmutableList.copyOf(counters);
  }

  public ImmutableList<Figure> figures() {
    return ImmutableList.copyOf(figures);
  }

  /** Everything whose time is accounted for. */
  public ImmutableList<Part> parts() {
    return ImmutableList.copyOf(parts);
  }

  /** The cycles so far of each processor that executes a program, its costliest function first. */
  public ImmutableMap<String, ImmutableMap<String, Long>> profiles() {
    return ImmutableMap.copyOf(
        Maps.transformValues(
            profiles,
            cycles ->
                ImmutableMap.<String, Long>builder()
                    .orderEntriesByValue(Comparator.reverseOrder())
                    .putAll(new TreeMap<>(cycles.get()))
                    .buildOrThrow()));
  }

  /** The error for a run that has work left but no event: who waits for whom. */
  public StalledException deadlock() {
    StringBuilder text =
        new StringBuilder(
            "deadlock at cycle " + kernel.now() + ": work is left but nothing can move.");
    for (Part part : parts) {
      State state = part.stateAt(kernel.now());
      if (state.kind() == State.Kind.WAITING) {
        text.append("\n  ")
            .append(part.name())
            .append(" (")
            .append(state.name())
            .append(") ")
            .append(state.description());
      }
    }
    return new StalledException(text.toString());
  }

  <P extends Probe> P add(P signal) {
    claim("signal", signal.name());
    signals.add(signal);
    return signal;
  }

  void add(Counter counter) {
    claim("statistic", counter.name());
    counters.add(counter);
  }

  void add(Figure figure) {
    figures.add(figure);
  }

  void add(Part part) {
    claim("signal", part.name() + ".state");
    parts.add(part);
  }

  void addProfile(String processor, Supplier<? extends Map<String, Long>> cyclesByFunction) {
    claim("profile", processor);
    profiles.put(processor, cyclesByFunction);
  }

  private void claim(String kind, String name) {
    checkArgument(names.add(kind + " " + name), "the %s %s is declared twice", kind, name);
  }
}
