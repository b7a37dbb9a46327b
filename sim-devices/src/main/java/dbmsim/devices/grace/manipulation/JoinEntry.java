package dbmsim.devices.grace.manipulation;

import dbmsim.core.plan.Side;
import dbmsim.devices.parts.bank.Tuple;
import java.util.ArrayList;
import java.util.List;

/** What a join keeps of one key in a table: its tuples of both operands. */
record JoinEntry(List<Tuple> sources, List<Tuple> targets) {
  JoinEntry() {
    this(new ArrayList<>(), new ArrayList<>());
  }

  void add(Tuple tuple) {
    (tuple.side() == Side.SOURCE ? sources : targets).add(tuple);
  }
}
