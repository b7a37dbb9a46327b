package dbmsim.devices.himod;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import dbmsim.core.machine.Hardware;
import dbmsim.core.machine.Machine;
import dbmsim.core.machine.StepTally;
import dbmsim.core.param.ParameterException;
import dbmsim.core.plan.Rule;
import dbmsim.core.plan.Step;
import dbmsim.core.relation.Relation;
import java.util.IdentityHashMap;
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

  /** For each converted step, the one that was planned. */
  private final IdentityHashMap<Step, Step> planned = new IdentityHashMap<>();

  private SelfJoins() {}

  /** Starts the converted plan. The machine's tallies are of the steps as they were planned. */
  static Machine start(Step plan, Hardware hardware) {
    SelfJoins joins = new SelfJoins();
    return new Converted(hardware.start(joins.convert(plan, 0)), joins);
  }

  private Step convert(Step step, int nested) {
    Step converted = rebuild(step, nested);
    planned.put(converted, step);
    return converted;
  }

  private Step rebuild(Step step, int nested) {
    if (step instanceof Step.Filter filter) {
      return new Step.Filter(convert(filter.from(), nested), filter.test());
    } else if (step instanceof Step.Reshape reshape) {
      return new Step.Reshape(convert(reshape.from(), nested), reshape.map());
    } else if (step instanceof Step.Compute compute) {
      return new Step.Compute(convert(compute.from(), nested), compute.values(), compute.schema());
    } else if (step instanceof Step.Sort sort) {
      return new Step.Sort(convert(sort.from(), nested), sort.order(), sort.slice());
    } else if (step instanceof Step.Concat both) {
      return new Step.Concat(
          convert(both.first(), nested), convert(both.second(), nested), both.schema());
    } else if (step instanceof Step.Join join) {
      return new Step.Join(
          convert(join.source(), nested),
          convert(join.target(), nested),
          join.schema(),
          join.kind(),
          join.residual());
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

  private Step.Operand convert(Step.Operand operand, int nested) {
    return new Step.Operand(convert(operand.step(), nested), operand.key());
  }

  private static boolean checksRedundancy(Step.Fold fold) {
    return fold.target().isEmpty()
        && !fold.source().key().fields().isEmpty()
        && !(fold.rule() instanceof Rule.Aggregate);
  }

  private Step selfJoin(Step.Fold fold, int nested) {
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

  private record Converted(Machine machine, SelfJoins joins) implements Machine {
    @Override
    public boolean finished() {
      return machine.finished();
    }

    @Override
    public Relation result() {
      return machine.result();
    }

    @Override
    public long loadCycles() {
      return machine.loadCycles();
    }

    @Override
    public double progress() {
      return machine.progress();
    }

    @Override
    public ImmutableList<String> notes() {
      return machine.notes();
    }

    @Override
    public ImmutableList<StepTally> tallies() {
      return machine.tallies().stream()
          .map(
              each ->
                  new StepTally(
                      requireNonNull(joins.planned.get(each.step())),
                      each.rows(),
                      each.from(),
                      each.to()))
          .collect(toImmutableList());
    }
  }
}
