package dbmsim.core.trace;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Maps;
import dbmsim.core.model.Part;
import dbmsim.core.model.Sampler;
import dbmsim.core.model.Simulation;
import dbmsim.core.model.State;
import dbmsim.core.signal.Probe;
import dbmsim.core.signal.Signal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The states of every part over a stretch of a run, in bins. When the bins run out, neighbours are
 * merged and the width doubles, so memory does not grow with the run.
 */
public final class Timeline implements Sampler {
  private static final int MOST_BINS = 4096;
  private static final int FEWEST_BINS = 8;

  /** Bins times states, which bounds the size of a page. */
  private static final int MOST_CELLS = 1_400_000;

  private final ImmutableList<Part> parts;
  private final Part[] owners;
  private final State[] states;
  private final Map<Part, Integer> firstColumn = new HashMap<>();
  private final Map<Part, Integer> bucketColumn = new HashMap<>();
  private final List<Signal> buckets = new ArrayList<>();
  private final long from;
  private final int mostBins;

  /** At each bin's edge: the cycles spent in each state so far, and then the bucket signals. */
  private final List<long[]> edges = new ArrayList<>();

  private long width;
  private long end;

  /** Starts at cycle {@code from}, up to which the simulation must have run. */
  public Timeline(Simulation simulation, long from, long finestBin) {
    this(simulation.parts(), simulation.signals(), from, finestBin);
  }

  /** The same for any parts, whose buckets are among {@code probes}. */
  public Timeline(ImmutableList<Part> parts, List<Probe> probes, long from, long finestBin) {
    this.from = from;
    width = finestBin;
    this.parts = parts;
    List<Part> columnOwners = new ArrayList<>();
    List<State> columnStates = new ArrayList<>();
    for (Part part : parts) {
      firstColumn.put(part, columnStates.size());
      columnStates.addAll(part.states());
      columnOwners.addAll(Collections.nCopies(part.states().size(), part));
    }
    owners = columnOwners.toArray(new Part[0]);
    states = columnStates.toArray(new State[0]);
    Map<String, Probe> signals = Maps.uniqueIndex(probes, Probe::name);
    for (Part part : parts) {
      if (signals.get(part.name() + ".bucket") instanceof Signal bucket) {
        bucketColumn.put(part, states.length + buckets.size());
        buckets.add(bucket);
      }
    }
    int affordable = MOST_CELLS / Math.max(1, states.length + 4 * buckets.size());
    mostBins = Math.max(FEWEST_BINS, Math.min(MOST_BINS, affordable) & ~1);
    record(from);
  }

  @Override
  public long nextCycle() {
    return from + edges.size() * width;
  }

  @Override
  public void sample() {
    record(nextCycle());
    if (bins() == mostBins) {
      for (int edge = 0; edge <= mostBins / 2; edge++) {
        edges.set(edge, edges.get(2 * edge));
      }
      edges.subList(mostBins / 2 + 1, edges.size()).clear();
      width *= 2;
    }
  }

  /** Ends the last bin, which may be short, at {@code cycle}. */
  public void close(long cycle) {
    if (cycle > end) {
      record(cycle);
    }
  }

  public ImmutableList<Part> parts() {
    return parts;
  }

  public long from() {
    return from;
  }

  public long end() {
    return end;
  }

  /** The cycles in each bin but the last. */
  public long width() {
    return width;
  }

  public int bins() {
    return edges.size() - 1;
  }

  /** The cycles of all bins that a part spent in the state with this index. */
  public long total(Part part, int state) {
    int column = requireNonNull(firstColumn.get(part)) + state;
    return edges.get(bins())[column] - edges.get(0)[column];
  }

  /** The cycles of each bin that a part spent in the state with this index. */
  public long[] cyclesIn(Part part, int state) {
    int column = requireNonNull(firstColumn.get(part)) + state;
    long[] cycles = new long[bins()];
    for (int bin = 0; bin < cycles.length; bin++) {
      cycles[bin] = edges.get(bin + 1)[column] - edges.get(bin)[column];
    }
    return cycles;
  }

  /** The part's signal {@code bucket} at the end of each bin; empty if it has none. */
  public long[] buckets(Part part) {
    Integer column = bucketColumn.get(part);
    return column == null
        ? new long[0]
        : edges.stream().skip(1).mapToLong(edge -> edge[column]).toArray();
  }

  private void record(long cycle) {
    long[] edge = new long[states.length + buckets.size()];
    for (int i = 0; i < states.length; i++) {
      edge[i] = owners[i].cyclesIn(states[i], cycle);
    }
    for (int i = 0; i < buckets.size(); i++) {
      edge[states.length + i] = buckets.get(i).valueAt(cycle);
    }
    edges.add(edge);
    end = cycle;
  }
}
