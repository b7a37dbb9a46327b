package dbmsim.devices.grace.control;

import com.google.common.collect.ImmutableList;
import dbmsim.core.plan.Key;
import dbmsim.core.plan.Rule;
import dbmsim.core.plan.Side;
import dbmsim.core.plan.Step;
import dbmsim.core.query.JoinKind;
import dbmsim.devices.grace.manipulation.Folding;
import dbmsim.devices.grace.manipulation.Manipulation;
import dbmsim.devices.grace.manipulation.StreamJoin;
import dbmsim.devices.grace.manipulation.StreamMarking;
import dbmsim.devices.grace.staging.Bucket;
import dbmsim.devices.grace.staging.HashedRelation;
import dbmsim.devices.grace.staging.Route;
import dbmsim.devices.parts.bank.Tuple;
import java.util.Comparator;
import java.util.Optional;

/**
 * A step of the plan that needs equal keys brought together: a join, a sort, or a fold, which
 * applies a rule to each key's group of tuples.
 *
 * @param rule the fold's rule; empty for the others
 * @param results the way to the relation that takes its results
 */
public record Operator(
    Step step,
    Step.Operand source,
    Optional<Step.Operand> target,
    Optional<Rule> rule,
    Route results) {
  static Operator of(Step step, Route results) {
    if (step instanceof Step.Fold fold) {
      return new Operator(step, fold.source(), fold.target(), Optional.of(fold.rule()), results);
    }
    if (step instanceof Step.Sort sort) {
      Step.Operand all = new Step.Operand(sort.from(), new Key(ImmutableList.of(), true));
      return new Operator(step, all, Optional.empty(), Optional.empty(), results);
    }
    Step.Join join = (Step.Join) step;
    return new Operator(step, join.source(), Optional.of(join.target()), Optional.empty(), results);
  }

  /** Whether it is a join that must learn of each source whether anything matched it. */
  public boolean marks() {
    return step instanceof Step.Join join && join.kind() != JoinKind.INNER;
  }

  /** The length of its longest input record. */
  public int recordBytes() {
    return Math.max(format(Side.SOURCE).schema().width(), format(Side.TARGET).schema().width());
  }

  /**
   * The order that {@link #program} needs: by key, and within a key a join's sources first but a
   * fold's targets first.
   */
  public Comparator<Tuple> order() {
    int sides = rule.isPresent() ? -1 : 1;
    return (a, b) -> {
      int keys = a.compareKey(b);
      return keys != 0 ? keys : sides * a.side().compareTo(b.side());
    };
  }

  /** A fresh program with which a tuple manipulation unit applies this to one sorted stream. */
  public Manipulation program() {
    return program(Integer.MAX_VALUE);
  }

  /** The same for a unit in which a join has {@code room} for only so many sources of one key. */
  public Manipulation program(int room) {
    if (marks()) {
      return new StreamMarking((Step.Join) step, results, room);
    }
    return rule.isPresent()
        ? new Folding(rule.get(), results)
        : new StreamJoin(step.schema(), results, room);
  }

  HashedRelation.Format format(Side side) {
    Step.Operand operand = side == Side.SOURCE ? source : target.orElse(source);
    return new HashedRelation.Format(operand.step().schema(), operand.key());
  }

  /** Whether a bucket can give a result. */
  boolean isUseful(Bucket bucket) {
    return bucket.size() > 0
        && (bucket.size(Side.SOURCE) > 0 || !rule.map(Rule::needsSource).orElse(true))
        && (bucket.size(Side.TARGET) > 0 || !needsTarget());
  }

  private boolean needsTarget() {
    return step instanceof Step.Join join
        ? !join.kind().keepsUnmatched()
        : rule.map(Rule::needsTarget).orElse(false);
  }
}
