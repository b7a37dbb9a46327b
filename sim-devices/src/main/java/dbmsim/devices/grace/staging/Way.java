package dbmsim.devices.grace.staging;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import dbmsim.core.kernel.Kernel;
import dbmsim.core.machine.Tallies;
import dbmsim.core.plan.Meter;
import dbmsim.core.plan.Step;
import dbmsim.core.relation.RecordSink;
import java.util.function.LongSupplier;

/**
 * The steps of a plan that records pass, from the one that gives them to the next hashed relation.
 */
public final class Way {
  /** For records that go as they are, and belong to no step. */
  public static final Way DIRECT = new Way(ImmutableList.of(), new Tallies(), () -> 0);

  private final ImmutableList<Step> steps;
  private final Tallies tallies;
  private final LongSupplier now;

  private Way(ImmutableList<Step> steps, Tallies tallies, LongSupplier now) {
    this.steps = steps;
    this.tallies = tallies;
    this.now = now;
  }

  /** An empty way, whose steps will count their records in some tallies. */
  public static Way counting(Tallies tallies, Kernel kernel) {
    return new Way(ImmutableList.of(), tallies, kernel::now);
  }

  /** An empty way that counts in the same tallies. */
  public Way anew() {
    return new Way(ImmutableList.of(), tallies, now);
  }

  /** The way from a step's origin, through that step, and then along this one. */
  public Way from(Step step) {
    ImmutableList.Builder<Step> longer = ImmutableList.builder();
    longer.add(step.origin()).addAll(step.onTheWay()).addAll(steps);
    return new Way(longer.build(), tallies, now);
  }

  /** Notes that its steps are being worked on. */
  public void stamp() {
    steps.forEach(step -> tallies.of(step).workedAt(now.getAsLong()));
  }

  ImmutableList<Step.Streaming> filters() {
    return steps.stream()
        .filter(Step.Streaming.class::isInstance)
        .map(Step.Streaming.class::cast)
        .collect(toImmutableList());
  }

  /** A sink that does the steps. Records that have come this way before are not {@code counted}. */
  RecordSink to(RecordSink last, Meter meter, boolean counted) {
    RecordSink sink = last;
    for (Step step : steps.reverse()) {
      RecordSink next = sink;
      Tallies.Entry entry = tallies.of(step);
      sink =
          (bytes, record) -> {
            entry.gave(counted ? 1 : 0, now.getAsLong());
            next.accept(bytes, record);
          };
      if (step instanceof Step.Streaming streaming) {
        sink = streaming.feeding(sink, meter);
      }
    }
    return sink;
  }
}
