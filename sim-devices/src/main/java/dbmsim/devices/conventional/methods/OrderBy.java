package dbmsim.devices.conventional.methods;

import dbmsim.core.plan.Step;
import dbmsim.core.relation.RecordSink;
import dbmsim.devices.conventional.computer.Computer;
import dbmsim.devices.conventional.computer.Procedure;
import java.util.Optional;

/**
 * Puts a result in order, with the {@link Sort} of sort-merge. The last pass gives its records on
 * without writing them, and no run is longer than the slice that is wanted.
 */
public final class OrderBy {
  private final Step.Sort step;
  private final RecordSink out;
  private long position;

  private OrderBy(Step.Sort step, RecordSink out) {
    this.step = step;
    this.out = out;
  }

  public static Procedure of(Computer computer, Step.Sort step, OperandFile input, RecordSink out) {
    RecordSink sliced = new OrderBy(step, out)::take;
    Sort sort =
        new Sort(
            computer,
            input,
            () -> new KeyText(step.order()),
            Optional.of(sliced),
            step.slice().end());
    return Procedure.once(
        () ->
            computer
                .processor()
                .call(
                    sort.makeRuns(Optional.empty(), Optional.empty()),
                    sort.mergeRuns(Optional.empty())));
  }

  private void take(byte[] bytes, int record) {
    if (step.slice().has(position++)) {
      out.accept(bytes, record);
    }
  }
}
