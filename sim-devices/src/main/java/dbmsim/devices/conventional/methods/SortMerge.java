package dbmsim.devices.conventional.methods;

import dbmsim.core.plan.Side;
import dbmsim.devices.conventional.computer.Computer;
import dbmsim.devices.conventional.computer.Procedure;
import java.util.List;
import java.util.Optional;

/**
 * Sort-merge (Bratbergsengen, 1984, section 3): a {@link Sort} of each operand, and one pass over
 * both.
 *
 * <p>With bit filters (section 5, "Hash filters and sorting"), both are set while the runs are
 * made. A's thins B before B is sorted at all. B's is ready only when A's runs lie on the disk, so
 * it thins A as they are first merged.
 *
 * @param filters the space for each operand's bit filter, if there are to be any
 */
public record SortMerge(
    Computer computer, Operation operation, Optional<FilterParameters> filters) {
  /** Does the whole operation. */
  public Procedure solve(OperandFiles operands) {
    return Procedure.once(() -> start(operands));
  }

  private void start(OperandFiles operands) {
    Sort sources = new Sort(computer, operands.source());
    Sort targets = new Sort(computer, operands.target());
    Side first = operation.filtersFirst(operands);
    Optional<KeyFilter> ofA = KeyFilter.of(operation, operands, first, filters, 0);
    if (ofA.isEmpty()) {
      Optional<KeyFilter> none = Optional.empty();
      for (Sort sort : List.of(sources, targets)) {
        computer.processor().call(sort.makeRuns(none, none), sort.mergeRuns(none));
      }
    } else {
      Sort a = first == Side.SOURCE ? sources : targets;
      Sort b = first == Side.SOURCE ? targets : sources;
      Optional<KeyFilter> ofB =
          KeyFilter.of(operation, operands, OperandFiles.other(first), filters, 0)
              .filter(any -> a.mayMerge());
      computer
          .processor()
          .call(
              a.makeRuns(Optional.empty(), ofA),
              b.makeRuns(ofA, ofB),
              b.mergeRuns(Optional.empty()),
              a.mergeRuns(ofB));
    }
    Runnable last =
        () ->
            computer
                .processor()
                .call(operation.merge(new OperandFiles(sources.sorted(), targets.sorted())));
    computer.processor().call(Procedure.once(last));
  }
}
