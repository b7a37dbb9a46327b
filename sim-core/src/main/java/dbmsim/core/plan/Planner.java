package dbmsim.core.plan;

import static com.google.common.collect.ImmutableList.toImmutableList;

import dbmsim.core.query.Query;
import java.util.List;

/** Turns a query into the steps that machines run. It keeps the user's order of operators. */
public final class Planner {
  private Planner() {}

  public static Step plan(Query query) {
    if (query instanceof Query.Stored stored) {
      return new Step.Scan(stored.name(), stored.relation());
    } else if (query instanceof Query.Select select) {
      return new Step.Filter(
          plan(select.from()), RecordTests.compile(select.where(), select.schema()));
    }
    Query.Join join = (Query.Join) query;
    return new Step.Join(
        operand(plan(join.source()), join.sourceKey()),
        operand(plan(join.target()), join.targetKey()),
        join.schema());
  }

  private static Step.Operand operand(Step step, List<Integer> key) {
    return new Step.Operand(
        step, new Key(key.stream().map(step.schema()::column).collect(toImmutableList()), false));
  }
}
