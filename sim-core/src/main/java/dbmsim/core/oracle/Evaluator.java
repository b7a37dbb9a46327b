package dbmsim.core.oracle;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import com.google.common.collect.Multisets;
import com.google.common.collect.Sets;
import com.google.common.primitives.ImmutableIntArray;
import dbmsim.core.oracle.KeyReview.Operand;
import dbmsim.core.query.AggregateFunction;
import dbmsim.core.query.Computation;
import dbmsim.core.query.JoinKind;
import dbmsim.core.query.Query;
import dbmsim.core.query.SetOperator;
import dbmsim.core.relation.Schema;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Evaluates a query in the plainest way, with one method to an operator. It reads the query itself,
 * never the plan, so a mistake in the planner or in a machine cannot be repeated here.
 */
public final class Evaluator {
  private final Findings findings;

  Evaluator(Findings findings) {
    this.findings = findings;
  }

  /** The query's rows as texts, the empty one for NULL. Meant for small results. */
  public static ImmutableList<List<String>> rows(Query query) {
    return listed(new Evaluator(Findings.IGNORED).evaluate(query));
  }

  private static ImmutableList<List<String>> listed(Rows rows) {
    List<Integer> all = IntStream.range(0, rows.columns()).boxed().toList();
    return IntStream.range(0, rows.size())
        .<List<String>>mapToObj(row -> rows.cells(row, all))
        .collect(toImmutableList());
  }

  Rows evaluate(Query query) {
    if (query instanceof Query.Stored stored) {
      return new Rows.Of(stored.relation());
    } else if (query instanceof Query.Select select) {
      return select(select);
    } else if (query instanceof Query.Join join) {
      return join(join);
    } else if (query instanceof Query.Compute compute) {
      return new Rows.Computed(
          evaluate(compute.from()), Lists.transform(compute.outputs(), Query.Output::value));
    } else if (query instanceof Query.Sort sort) {
      return sort(sort);
    } else if (query instanceof Query.Semijoin semijoin) {
      return semijoin(semijoin);
    } else if (query instanceof Query.Project project) {
      return new Rows.Listed(
          List.copyOf(values(evaluate(project.from()), project.columns())),
          project.columns().size());
    } else if (query instanceof Query.Distinct distinct) {
      return distinct(distinct);
    } else if (query instanceof Query.Duplicates duplicates) {
      return duplicates(duplicates);
    } else if (query instanceof Query.SetOperation operation) {
      return setOperation(operation);
    } else if (query instanceof Query.Divide divide) {
      return divide(divide);
    }
    return aggregate((Query.Aggregate) query);
  }

  private Rows select(Query.Select select) {
    Rows from = evaluate(select.from());
    return keep(from, row -> Truth.of(select.where(), from, row) == Truth.TRUE);
  }

  private Rows sort(Query.Sort sort) {
    Rows from = evaluate(sort.from());
    Stream<Integer> rows = IntStream.range(0, from.size()).boxed();
    if (!sort.inStoredOrder()) {
      rows = rows.sorted(Values.sortOrder(from, sort));
    }
    return new Rows.Picked(
        from,
        ImmutableIntArray.copyOf(
            rows.skip(sort.slice().offset()).limit(sort.slice().limit()).toList()));
  }

  private Rows join(Query.Join join) {
    Rows source = evaluate(join.source());
    Rows target = evaluate(join.target());
    if (join.kind() != JoinKind.INNER
        || join.nullsMatch()
        || join.where().isPresent()
        || join.sourceKey().isEmpty()) {
      return new Pairs(join, source, target).evaluate(findings);
    }
    ListMultimap<List<String>, Integer> sourceRows = group(source, join.sourceKey());
    List<List<Integer>> matches = new ArrayList<>(target.size());
    for (int row = 0; row < target.size(); row++) {
      List<String> key = target.cells(row, join.targetKey());
      matches.add(
          sourceRows.containsKey(key) && !key.contains("") ? sourceRows.get(key) : List.of());
    }
    long size = matches.stream().mapToLong(List::size).sum();
    if (size > 0) {
      List<Integer> most = Collections.max(matches, Comparator.comparingInt(List::size));
      findings.joining(join, size, source.cells(most.get(0), join.sourceKey()));
    }
    new KeyReview(
            findings,
            join,
            new Operand(join.source(), source, join.sourceKey()),
            new Operand(join.target(), target, join.targetKey()))
        .report(size);
    ImmutableIntArray.Builder left = ImmutableIntArray.builder(Math.toIntExact(size));
    ImmutableIntArray.Builder right = ImmutableIntArray.builder(Math.toIntExact(size));
    for (int row = 0; row < target.size(); row++) {
      for (int match : matches.get(row)) {
        left.add(match);
        right.add(row);
      }
    }
    return new Rows.Beside(
        new Rows.Picked(source, left.build()), new Rows.Picked(target, right.build()));
  }

  private Rows semijoin(Query.Semijoin semijoin) {
    Rows source = evaluate(semijoin.source());
    Rows target = evaluate(semijoin.target());
    Set<List<String>> keys = keys(target, semijoin.targetKey());
    Rows kept = keep(source, row -> keys.contains(source.cells(row, semijoin.sourceKey())));
    new KeyReview(
            findings,
            semijoin,
            new Operand(semijoin.source(), source, semijoin.sourceKey()),
            new Operand(semijoin.target(), target, semijoin.targetKey()))
        .report(kept.size());
    return kept;
  }

  private Rows distinct(Query.Distinct distinct) {
    Rows from = evaluate(distinct.from());
    Comparator<Integer> order =
        distinct.inStoredOrder()
            ? Comparator.naturalOrder()
            : Values.rowOrder(from, distinct.schema());
    BitSet firsts = new BitSet();
    for (Collection<Integer> rows : group(from, distinct.key()).asMap().values()) {
      firsts.set(Collections.min(rows, order));
    }
    return keep(from, firsts::get);
  }

  private Rows duplicates(Query.Duplicates duplicates) {
    Rows from = evaluate(duplicates.from());
    ListMultimap<List<String>, Integer> groups = group(from, duplicates.key());
    return keep(from, row -> groups.get(from.cells(row, duplicates.key())).size() > 1);
  }

  private Rows setOperation(Query.SetOperation operation) {
    return switch (operation.operator()) {
      case UNION, INTERSECT, DIFFERENCE -> ofSets(operation);
      case UNION_ALL -> ofBags(operation, Multisets::sum);
      case INTERSECT_ALL -> ofBags(operation, Multisets::intersection);
      case DIFFERENCE_ALL -> ofBags(operation, Multisets::difference);
    };
  }

  private Rows ofBags(
      Query.SetOperation operation, BinaryOperator<Multiset<List<String>>> combine) {
    Multiset<List<String>> left = LinkedHashMultiset.create(listed(evaluate(operation.left())));
    Multiset<List<String>> right = LinkedHashMultiset.create(listed(evaluate(operation.right())));
    return new Rows.Listed(List.copyOf(combine.apply(left, right)), operation.schema().size());
  }

  private Rows ofSets(Query.SetOperation operation) {
    Set<List<String>> left = values(evaluate(operation.left()));
    Set<List<String>> right = values(evaluate(operation.right()));
    Set<List<String>> result =
        switch (operation.operator()) {
          case UNION -> Sets.union(left, right);
          case INTERSECT -> Sets.intersection(left, right);
          default -> Sets.difference(left, right);
        };
    if (operation.operator() != SetOperator.UNION) {
      new KeyReview(
              findings, operation, whole(operation.left(), left), whole(operation.right(), right))
          .report(Sets.intersection(left, right).size());
    }
    return new Rows.Listed(List.copyOf(result), operation.schema().size());
  }

  private Rows divide(Query.Divide divide) {
    Rows dividend = evaluate(divide.dividend());
    Set<List<String>> required = values(evaluate(divide.divisor()));
    Set<List<String>> looselyRequired = loosen(required);
    List<List<String>> result = new ArrayList<>();
    int nearly = 0;
    for (Map.Entry<List<String>, Collection<Integer>> quotient :
        group(dividend, divide.quotient()).asMap().entrySet()) {
      Set<List<String>> found =
          values(
              new Rows.Picked(dividend, ImmutableIntArray.copyOf(quotient.getValue())),
              divide.key());
      if (found.containsAll(required)) {
        result.add(quotient.getKey());
      } else if (found.size() >= looselyRequired.size()
          && loosen(found).containsAll(looselyRequired)) {
        nearly++;
      }
    }
    new KeyReview(
            findings,
            divide,
            new Operand(divide.dividend(), dividend, divide.key()),
            whole(divide.divisor(), required))
        .reportNearMiss(result.size(), (long) result.size() + nearly);
    return new Rows.Listed(result, divide.quotient().size());
  }

  private Rows aggregate(Query.Aggregate aggregate) {
    Rows from = evaluate(aggregate.from());
    Schema schema = aggregate.from().schema();
    ListMultimap<List<String>, Integer> groups = group(from, aggregate.by());
    Set<List<String>> keys = aggregate.by().isEmpty() ? Set.of(List.of()) : groups.keySet();
    List<List<String>> result = new ArrayList<>();
    for (List<String> key : keys) {
      List<String> row = new ArrayList<>(key);
      for (Computation computation : aggregate.compute()) {
        if (computation.function() == AggregateFunction.SINGLE && groups.get(key).size() > 1) {
          findings.foundSeveral(aggregate, groups.get(key).size());
        }
        row.add(Values.compute(computation, from, schema, groups.get(key)));
      }
      result.add(row);
    }
    return new Rows.Listed(result, aggregate.schema().size());
  }

  private static Operand whole(Query query, Set<List<String>> rows) {
    int columns = query.schema().size();
    return new Operand(
        query,
        new Rows.Listed(List.copyOf(rows), columns),
        IntStream.range(0, columns).boxed().toList());
  }

  private static Set<List<String>> loosen(Set<List<String>> keys) {
    return keys.stream().map(NearMiss::loosen).collect(Collectors.toSet());
  }

  /** The different keys that can match: those without a NULL. */
  private static Set<List<String>> keys(Rows rows, List<Integer> columns) {
    Set<List<String>> keys = values(rows, columns);
    keys.removeIf(key -> key.contains(""));
    return keys;
  }

  private static Set<List<String>> values(Rows rows) {
    return values(rows, IntStream.range(0, rows.columns()).boxed().toList());
  }

  /** The different values that some columns take together. */
  private static Set<List<String>> values(Rows rows, List<Integer> columns) {
    Set<List<String>> values = new LinkedHashSet<>();
    for (int row = 0; row < rows.size(); row++) {
      values.add(rows.cells(row, columns));
    }
    return values;
  }

  static Rows keep(Rows from, IntPredicate wanted) {
    return new Rows.Picked(
        from, ImmutableIntArray.copyOf(IntStream.range(0, from.size()).filter(wanted)));
  }

  /** The rows that have each key, in order. */
  static ListMultimap<List<String>, Integer> group(Rows rows, List<Integer> key) {
    ListMultimap<List<String>, Integer> groups = ArrayListMultimap.create(16, 1);
    for (int row = 0; row < rows.size(); row++) {
      groups.put(rows.cells(row, key), row);
    }
    return groups;
  }
}
