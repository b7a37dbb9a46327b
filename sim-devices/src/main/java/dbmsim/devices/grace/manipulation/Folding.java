package dbmsim.devices.grace.manipulation;

import dbmsim.core.plan.Group;
import dbmsim.core.plan.Rule;
import dbmsim.core.plan.Side;
import dbmsim.core.relation.RecordSink;
import dbmsim.devices.grace.staging.Route;
import dbmsim.devices.parts.bank.Tuple;
import org.jspecify.annotations.Nullable;

/**
 * Applies a rule to each key's tuples, in a stream in which equal keys are together and targets
 * come before sources. It keeps the state of one group, and closes that group when the key changes.
 */
public final class Folding implements Manipulation {
  private final Rule rule;
  private final Route results;
  private @Nullable Tuple previous;
  private Group group;

  public Folding(Rule rule, Route results) {
    this.rule = rule;
    this.results = results;
    group = rule.open();
  }

  /** Whether a tuple has the key in hand, or would be the first. */
  boolean continues(Tuple tuple) {
    return previous == null || previous.hasKeyOf(tuple);
  }

  @Override
  public void accept(Tuple tuple, Route.Sender out) {
    if (!continues(tuple)) {
      end(out);
      group = rule.open();
    }
    previous = tuple;
    if (tuple.side() == Side.SOURCE) {
      group.source(tuple.array(), tuple.start(), sink(out));
    } else {
      group.target(tuple.array(), tuple.start(), sink(out));
    }
  }

  @Override
  public void end(Route.Sender out) {
    if (previous != null || rule.givesRowWhenEmpty()) {
      group.close(sink(out));
    }
  }

  private RecordSink sink(Route.Sender out) {
    return (bytes, record) -> {
      if (previous != null) {
        previous.give(out.name(), bytes, record);
      }
      results.send(bytes, record, out);
    };
  }
}
