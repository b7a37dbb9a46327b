package dbmsim.core.machine;

import com.google.common.collect.ImmutableList;
import dbmsim.core.plan.Step;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/** Collects a machine's {@link StepTally} for each step of its plan. */
public final class Tallies {
  /** One step's figures so far. */
  public static final class Entry {
    private final Step step;
    private long rows;
    private long from = Long.MAX_VALUE;
    private long to;

    private Entry(Step step) {
      this.step = step;
    }

    /** Counts records that the step has given in a cycle. */
    public void gave(int records, long cycle) {
      rows += records;
      workedAt(cycle);
    }

    /** For a step that may be done again: one pass has given so many records. */
    public void reached(long records) {
      rows = Math.max(rows, records);
    }

    /** Notes that the step was being worked on in a cycle. */
    public void workedAt(long cycle) {
      from = Math.min(from, cycle);
      to = Math.max(to, cycle);
    }
  }

  private final IdentityHashMap<Step, Entry> bySteps = new IdentityHashMap<>();
  private final List<Entry> entries = new ArrayList<>();

  public Entry of(Step step) {
    return bySteps.computeIfAbsent(
        step,
        unknown -> {
          entries.add(new Entry(step));
          return entries.get(entries.size() - 1);
        });
  }

  public ImmutableList<StepTally> all() {
    return entries.stream()
        .map(each -> new StepTally(each.step, each.rows, Math.min(each.from, each.to), each.to))
        .collect(ImmutableList.toImmutableList());
  }
}
