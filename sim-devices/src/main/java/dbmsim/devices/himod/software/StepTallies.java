package dbmsim.devices.himod.software;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Sets;
import dbmsim.core.kernel.Kernel;
import dbmsim.core.machine.StepTally;
import dbmsim.core.plan.Step;
import dbmsim.devices.himod.software.PlanImage.Placed;
import dbmsim.devices.parts.m68k.Memory;
import dbmsim.devices.parts.m68k.Peripheral;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;

/**
 * The latches of {@code tally.h}, to which the host writes each step as it begins and ends. With
 * the rows that the firmware counts in the plan, they give the steps' tallies.
 */
final class StepTallies implements Peripheral {
  static final int ADDRESS = 0xFFFFA000;
  static final int BYTES = 2 * Memory.WORD;

  private record Span(long from, long to) {}

  private final Kernel kernel;

  /** By the step's address. */
  private final Map<Integer, Span> spans = new HashMap<>();

  StepTallies(Kernel kernel) {
    this.kernel = kernel;
  }

  @Override
  public int read(int offset) {
    return 0;
  }

  /** A step that is taken up again counts from its first beginning to its last end. */
  @Override
  public void write(int offset, int step) {
    Span now = new Span(kernel.now(), kernel.now());
    spans.merge(step, now, (first, last) -> new Span(first.from(), last.to()));
  }

  /**
   * The tallies of a plan's steps, each after those of its inputs. One that ran twice has its
   * first.
   */
  ImmutableList<StepTally> of(Placed root, ToLongFunction<Placed> counted) {
    ImmutableList.Builder<StepTally> tallies = ImmutableList.builder();
    collect(root, new Span(0, kernel.now()), counted, tallies);
    Set<Step> seen = Sets.newIdentityHashSet();
    return tallies.build().stream()
        .filter(each -> seen.add(each.step()))
        .collect(toImmutableList());
  }

  /** Gives a step's rows, unless it was not run to its end since nothing could come of it. */
  private Optional<Long> collect(
      Placed placed,
      Span consumer,
      ToLongFunction<Placed> counted,
      ImmutableList.Builder<StepTally> tallies) {
    Step step = placed.step();
    Span span = spanOf(placed).orElse(consumer);
    List<Optional<Long>> inputs =
        placed.inputs().stream().map(input -> collect(input, span, counted, tallies)).toList();
    Optional<Long> rows = Optional.of(counted.applyAsLong(placed));
    if (step instanceof Step.Scan scan) {
      rows = rows.filter(read -> read == scan.relation().size());
    } else if (step instanceof Step.Streaming) {
      rows = step instanceof Step.Filter && inputs.get(0).isPresent() ? rows : inputs.get(0);
    }
    rows.ifPresent(
        count -> tallies.add(new StepTally(placed.planned(), count, span.from(), span.to())));
    return rows;
  }

  /** A step that is done on the way has the cycles of the step below. */
  private Optional<Span> spanOf(Placed placed) {
    Optional<Span> own = Optional.ofNullable(spans.get(placed.address()));
    return own.isEmpty() && placed.step() instanceof Step.Streaming
        ? spanOf(placed.inputs().get(0))
        : own;
  }
}
