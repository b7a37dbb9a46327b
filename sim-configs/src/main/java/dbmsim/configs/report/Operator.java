package dbmsim.configs.report;

import com.google.common.collect.ImmutableList;
import dbmsim.core.machine.StepTally;
import dbmsim.core.plan.Step;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * One line of the tree of operators that a machine ran. Its inputs follow it, one level deeper.
 *
 * @param rows how many it gave
 * @param from the cycle in which work on it began. Operators that pass rows on as they come are at
 *     work together, so the times do not add up.
 */
public record Operator(String name, int depth, long rows, long from, long to) {

  /**
   * Leaves out any step that the machine did not count. The time of one that only drops columns
   * goes to the operator whose rows it trims.
   */
  public static ImmutableList<Operator> tree(Step plan, List<StepTally> tallies) {
    IdentityHashMap<Step, StepTally> bySteps = new IdentityHashMap<>();
    tallies.forEach(tally -> bySteps.put(tally.step(), tally));
    ImmutableList.Builder<Operator> tree = ImmutableList.builder();
    add(plan, 0, 0, bySteps, tree);
    return tree.build();
  }

  public boolean isScan() {
    return name.startsWith("scan ");
  }

  public long cycles() {
    return to - from;
  }

  private static void add(
      Step step,
      int depth,
      long trimmedAt,
      IdentityHashMap<Step, StepTally> tallies,
      ImmutableList.Builder<Operator> tree) {
    StepTally tally = tallies.get(step);
    long to = Math.max(trimmedAt, tally == null ? 0 : tally.to());
    if (step instanceof Step.Reshape reshape) {
      add(reshape.from(), depth, to, tallies, tree);
      return;
    }
    if (tally != null) {
      String name = step.operator() + (step instanceof Step.Scan scan ? " " + scan.name() : "");
      tree.add(new Operator(name, depth, tally.rows(), tally.from(), to));
    }
    step.inputs().forEach(input -> add(input, tally == null ? depth : depth + 1, 0, tallies, tree));
  }
}
