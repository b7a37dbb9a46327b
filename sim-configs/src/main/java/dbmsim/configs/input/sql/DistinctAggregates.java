package dbmsim.configs.input.sql;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.ImmutableBitSet;

/**
 * Rewrites aggregates such as {@code count(distinct x)}. Those of one column are taken over its
 * different values in each group, the plain ones over all rows, and the results are joined.
 */
final class DistinctAggregates {
  private DistinctAggregates() {}

  static RelNode expand(SqlText sql, RelNode query) {
    RelNode rel = Rels.withInputs(query, input -> expand(sql, input));
    if (!(rel instanceof Aggregate aggregate) || !aggregate.containsDistinctCall()) {
      return rel;
    }
    Map<List<Integer>, List<Integer>> callsByColumn = new LinkedHashMap<>();
    List<AggregateCall> calls = aggregate.getAggCallList();
    for (int i = 0; i < calls.size(); i++) {
      callsByColumn.computeIfAbsent(distinctIn(calls.get(i)), key -> new ArrayList<>()).add(i);
    }
    int keys = aggregate.getGroupCount();
    List<Integer> order = new ArrayList<>(ImmutableBitSet.range(keys).asList());
    RelNode joined = null;
    for (Map.Entry<List<Integer>, List<Integer>> some : callsByColumn.entrySet()) {
      RelNode part = part(aggregate, some.getKey(), Lists.transform(some.getValue(), calls::get));
      if (joined != null) {
        order.addAll(Collections.nCopies(keys, -1));
        part = Rels.join(joined, part, JoinRelType.INNER, Rels.alike(joined, part, keys, 0));
      }
      some.getValue().forEach(call -> order.add(keys + call));
      joined = part;
    }
    RelNode all = Size.checked(sql, requireNonNull(joined));
    return Rels.inPlaceOf(
        aggregate,
        all,
        IntStream.range(0, Rels.width(aggregate))
            .mapToObj(column -> Rels.column(all, order.indexOf(column)))
            .toList());
  }

  /** The column whose different values a call wants, if that changes its result. */
  private static List<Integer> distinctIn(AggregateCall call) {
    boolean matters = !Set.of(SqlKind.MIN, SqlKind.MAX).contains(call.getAggregation().getKind());
    return call.isDistinct() && matters ? call.getArgList() : List.of();
  }

  private static RelNode part(Aggregate whole, List<Integer> distinct, List<AggregateCall> calls) {
    ImmutableBitSet key = whole.getGroupSet();
    List<AggregateCall> plain = Lists.transform(calls, call -> call.withDistinct(false));
    if (distinct.isEmpty()) {
      return LogicalAggregate.create(whole.getInput(), List.of(), key, null, plain);
    }
    ImmutableBitSet kept = key.set(distinct.get(0));
    return LogicalAggregate.create(
        LogicalAggregate.create(whole.getInput(), List.of(), kept, null, List.of()),
        List.of(),
        ImmutableBitSet.of(Lists.transform(key.asList(), kept::indexOf)),
        null,
        Lists.transform(plain, call -> call.withArgList(List.of(kept.indexOf(distinct.get(0))))));
  }
}
