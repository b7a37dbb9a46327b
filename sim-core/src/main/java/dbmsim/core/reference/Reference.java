package dbmsim.core.reference;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ListMultimap;
import com.google.common.primitives.ImmutableIntArray;
import dbmsim.core.query.Query;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Evaluates a query in the plainest way, with one method to an operator. It reads the query itself,
 * never the plan, so a mistake in the planner or in a machine cannot be repeated here.
 */
public final class Reference {
  private Reference() {}

  /** The query's rows as texts, the empty one for NULL. Meant for small results. */
  public static ImmutableList<List<String>> rows(Query query) {
    Rows rows = evaluate(query);
    List<Integer> all = IntStream.range(0, rows.columns()).boxed().toList();
    return IntStream.range(0, rows.size())
        .<List<String>>mapToObj(row -> rows.cells(row, all))
        .collect(toImmutableList());
  }

  static Rows evaluate(Query query) {
    if (query instanceof Query.Stored stored) {
      return new Rows.Of(stored.relation());
    } else if (query instanceof Query.Select select) {
      return select(select);
    } else if (query instanceof Query.Join join) {
      return join(join);
    }
    throw new IllegalArgumentException("no reference for " + query.getClass().getSimpleName());
  }

  private static Rows select(Query.Select select) {
    Rows from = evaluate(select.from());
    return keep(from, row -> Truth.of(select.where(), from, row) == Truth.TRUE);
  }

  private static Rows join(Query.Join join) {
    Rows source = evaluate(join.source());
    Rows target = evaluate(join.target());
    ListMultimap<List<String>, Integer> sourceRows = group(source, join.sourceKey());
    ImmutableIntArray.Builder left = ImmutableIntArray.builder();
    ImmutableIntArray.Builder right = ImmutableIntArray.builder();
    for (int row = 0; row < target.size(); row++) {
      List<String> key = target.cells(row, join.targetKey());
      if (sourceRows.containsKey(key) && !key.contains("")) {
        for (int match : sourceRows.get(key)) {
          left.add(match);
          right.add(row);
        }
      }
    }
    return new Rows.Beside(
        new Rows.Picked(source, left.build()), new Rows.Picked(target, right.build()));
  }

  private static Rows keep(Rows from, IntPredicate wanted) {
    return new Rows.Picked(
        from, ImmutableIntArray.copyOf(IntStream.range(0, from.size()).filter(wanted)));
  }

  /** The rows that have each key, in order. */
  private static ListMultimap<List<String>, Integer> group(Rows rows, List<Integer> key) {
    ListMultimap<List<String>, Integer> groups = ArrayListMultimap.create(16, 1);
    for (int row = 0; row < rows.size(); row++) {
      groups.put(rows.cells(row, key), row);
    }
    return groups;
  }
}
