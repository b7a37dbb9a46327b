package dbmsim.devices.himod.costed;

import dbmsim.core.plan.Key;
import dbmsim.core.plan.Rule;
import dbmsim.core.plan.Side;
import java.util.Optional;

/**
 * Two lists whose tuples are to be brought together by key.
 *
 * @param single whether the operator has one operand, so that the target list is empty
 * @param rule what is made of each group; empty for a join
 */
public record Operands(
    TupleList source,
    Key sourceKey,
    TupleList target,
    Key targetKey,
    boolean single,
    Optional<Rule> rule) {
  /** Whether a group without source tuples can be dropped. */
  public boolean needsSource() {
    return rule.map(Rule::needsSource).orElse(true);
  }

  /** Whether a group without target tuples can be dropped. */
  public boolean needsTarget() {
    return rule.map(Rule::needsTarget).orElse(true);
  }

  /** Whether lists of which these sides have tuples can give a result. */
  public boolean wants(boolean sources, boolean targets) {
    return sources ? targets || !needsTarget() : targets && !needsSource();
  }

  public int tuples() {
    return source.size() + target.size();
  }

  public TupleList list(Side side) {
    return side == Side.SOURCE ? source : target;
  }

  public Key key(Side side) {
    return side == Side.SOURCE ? sourceKey : targetKey;
  }

  Key otherKey(Side side) {
    return side == Side.SOURCE ? targetKey : sourceKey;
  }

  Operands with(TupleList newSource, TupleList newTarget) {
    return new Operands(newSource, sourceKey, newTarget, targetKey, single, rule);
  }
}
