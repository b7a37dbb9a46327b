package dbmsim.devices.himod;

import dbmsim.core.param.ParameterException;
import dbmsim.core.plan.Rule;
import dbmsim.core.plan.Step;
import java.util.Optional;

/**
 * Converts redundancy checking into the cross-referencing of two identical lists (Shin, 1996,
 * section 6). Each projection, {@code distinct} and {@code duplicates} gets its operand a second
 * time as the target, so the machine needs only its algorithm for two lists.
 *
 * <p>The paper's host ignores the pair of an item and its own copy. Every item has exactly one such
 * pair, so ours need not find it: a key is duplicated if its group has a second source.
 */
final class SelfJoins {
  /** Both lists are computed, so each self-join within another's operand doubles the work. */
  private static final int MOST_NESTED = 8;

  private SelfJoins() {}

  static Step convert(Step plan) {
    return convert(plan, 0);
  }

  private static Step convert(Step step, int nested) {
    if (step instanceof Step.Filter filter) {
      return new Step.Filter(convert(filter.from(), nested), filter.test());
    } else if (step instanceof Step.Reshape reshape) {
      return new Step.Reshape(convert(reshape.from(), nested), reshape.map());
    } else if (step instanceof Step.Join join) {
      return new Step.Join(
          convert(join.source(), nested), convert(join.target(), nested), join.schema());
    } else if (step instanceof Step.Fold fold) {
      return checksRedundancy(fold)
          ? selfJoin(fold, nested)
          : new Step.Fold(
              fold.operator(),
              convert(fold.source(), nested),
              fold.target().map(target -> convert(target, nested)),
              fold.rule(),
              fold.schema());
    }
    return step;
  }

  private static Step.Operand convert(Step.Operand operand, int nested) {
    return new Step.Operand(convert(operand.step(), nested), operand.key());
  }

  private static boolean checksRedundancy(Step.Fold fold) {
    return fold.target().isEmpty()
        && !fold.source().key().fields().isEmpty()
        && !(fold.rule() instanceof Rule.Aggregate);
  }

  private static Step selfJoin(Step.Fold fold, int nested) {
    ParameterException.require(
        nested < MOST_NESTED,
        "host.self_join",
        "the query nests more than "
            + MOST_NESTED
            + " redundancy checks, and as self-joins each doubles the work. Turn it off");
    Step.Operand list = convert(fold.source(), nested + 1);
    Rule rule =
        fold.rule() instanceof Rule.One one
            ? new Rule.One(Rule.Presence.BOTH, one.output())
            : fold.rule();
    return new Step.Fold(
        fold.operator() + " as a self-join", list, Optional.of(list), rule, fold.schema());
  }
}
