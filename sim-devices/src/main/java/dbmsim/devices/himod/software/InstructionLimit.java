package dbmsim.devices.himod.software;

import com.google.common.collect.Iterables;
import dbmsim.core.model.Simulation;
import dbmsim.core.plan.Step;
import dbmsim.devices.parts.m68k.Mc68030;

/**
 * How many instructions one processor may spend on a plan before it is taken to loop. It is several
 * times what a nested loop needs if every pair of tuples matches.
 */
public final class InstructionLimit {
  private static final double AT_LEAST = 1e8;
  private static final double FOR_A_TUPLE = 1e5;
  private static final double FOR_A_PAIR = 250;
  private static final double FOR_AN_OPERATION = 1e4;

  /** In a long division, or a search of one text for another. */
  private static final double FOR_A_PAIR_OF_CHARACTERS = 200;

  private InstructionLimit() {}

  /** Sets the limit on every processor of a machine. */
  public static void impose(Step plan, Simulation simulation) {
    long most = (long) (AT_LEAST + work(plan)); // The cast saturates.
    Iterables.filter(simulation.parts(), Mc68030.class)
        .forEach(processor -> processor.limitInstructions(most));
  }

  private static double work(Step step) {
    double tuples = tuplesIn(step);
    double each = FOR_A_TUPLE + Formula.of(step).map(InstructionLimit::work).orElse(0.0);
    double work = tuples * each;
    if (!(step instanceof Step.Streaming)) {
      int bytes = step.inputs().stream().mapToInt(input -> input.schema().width()).sum();
      boolean tests = step instanceof Step.Join join && join.residual().isPresent();
      work += tuples * tuples * ((tests ? each : FOR_A_PAIR) + bytes);
    }
    return work + step.inputs().stream().mapToDouble(InstructionLimit::work).sum();
  }

  private static double work(Formula formula) {
    double characters = formula.longestValue();
    return formula.instructions().size()
        * (FOR_AN_OPERATION + FOR_A_PAIR_OF_CHARACTERS * characters * characters);
  }

  private static double tuplesIn(Step step) {
    return step.inputs().stream().mapToDouble(InstructionLimit::mostTuplesOut).sum();
  }

  private static double mostTuplesOut(Step step) {
    if (step instanceof Step.Scan scan) {
      return scan.relation().size();
    } else if (step instanceof Step.Join join) {
      return mostTuplesOut(join.source().step()) * Math.max(1, mostTuplesOut(join.target().step()));
    }
    return Math.max(1, tuplesIn(step)); // An aggregate gives a row even for none.
  }
}
