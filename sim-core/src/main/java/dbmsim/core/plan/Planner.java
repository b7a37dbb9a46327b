package dbmsim.core.plan;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import dbmsim.core.BadInputException;
import dbmsim.core.query.Condition;
import dbmsim.core.query.Query;
import dbmsim.core.query.SetOperator;
import dbmsim.core.query.SortKey;
import dbmsim.core.relation.Schema;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Turns a query into the steps that machines run. It keeps the user's order of operators. */
public final class Planner {
  /** A plan reads a divisor twice, so each division within a divisor doubles the work. */
  private static final int MOST_NESTED_DIVISORS = 6;

  private final boolean removeColumns;
  private int nestedDivisors;

  private Planner(boolean removeColumns) {
    this.removeColumns = removeColumns;
  }

  /** A plan that carries whole records. */
  public static Step plan(Query query) {
    return plan(query, false);
  }

  /**
   * A plan whose root has the query's schema.
   *
   * @param removeColumns drops, before each join or fold, the columns that nothing later needs
   */
  public static Step plan(Query query, boolean removeColumns) {
    Step root = new Planner(removeColumns).whole(query).step();
    // Within a plan, columns that are only renamed keep their old names.
    return root.schema().equals(query.schema())
        ? root
        : new Step.Reshape(root, new RecordMap(root.schema().columns(), query.schema()));
  }

  private Planned whole(Query query) {
    return giving(query, Set.copyOf(Planned.all(query.schema())));
  }

  /** Plans a query so that it gives at least the {@code needed} columns, in their order. */
  private Planned giving(Query query, Set<Integer> needed) {
    if (query instanceof Query.Stored stored) {
      return needed.contains(Planned.ROW_NUMBER)
          ? Planned.numbered(stored)
          : Planned.whole(new Step.Scan(stored.name(), stored.relation()));
    } else if (query instanceof Query.Select select) {
      return select(select, needed);
    } else if (query instanceof Query.Compute compute) {
      return compute(compute, needed);
    } else if (query instanceof Query.Sort sort) {
      return sort(sort, needed);
    } else if (query instanceof Query.Join join) {
      return join(join, needed);
    } else if (query instanceof Query.Semijoin semijoin) {
      return semijoin(semijoin, needed);
    } else if (query instanceof Query.Project project) {
      Planned from = operand(project.from(), Set.copyOf(project.columns()));
      return Folds.project("project", from, project.columns());
    } else if (query instanceof Query.Distinct distinct) {
      return distinct(distinct, needed);
    } else if (query instanceof Query.Duplicates duplicates) {
      return duplicates(duplicates, needed);
    } else if (query instanceof Query.SetOperation operation) {
      return setOperation(operation);
    } else if (query instanceof Query.Divide divide) {
      return divide(divide);
    }
    return aggregate((Query.Aggregate) query);
  }

  private Planned operand(Query query, Set<Integer> needed) {
    Planned planned = giving(query, needed);
    return removeColumns ? planned.keeping(needed::contains) : planned;
  }

  private Planned select(Query.Select select, Set<Integer> needed) {
    Planned from = giving(select.from(), plus(needed, read(select.where(), select.schema())));
    return from.then(
        new Step.Filter(from.step(), RecordTests.compile(select.where(), from::field)));
  }

  private Planned compute(Query.Compute compute, Set<Integer> needed) {
    Schema input = compute.from().schema();
    List<Integer> outputs = new ArrayList<>(Planned.all(compute.schema()));
    if (removeColumns && outputs.stream().anyMatch(needed::contains)) {
      outputs.retainAll(needed);
    }
    List<Query.Output> kept = Lists.transform(outputs, compute.outputs()::get);
    Set<Integer> read =
        RecordTests.columns(
            input, fields -> kept.forEach(output -> Calculations.compile(output.value(), fields)));
    boolean numbered = needed.contains(Planned.ROW_NUMBER);
    Planned from = giving(compute.from(), numbered ? plus(read, Set.of(Planned.ROW_NUMBER)) : read);
    List<Calculation> values = new ArrayList<>();
    Schema.Builder schema = Schema.builder();
    for (Query.Output output : kept) {
      values.add(Calculations.compile(output.value(), from::field));
      output.value().type().addTo(schema, output.name());
    }
    if (numbered) {
      values.add(new Calculation.Field(from.field(Planned.ROW_NUMBER)));
      schema.add("row_number", from.field(Planned.ROW_NUMBER));
      outputs.add(Planned.ROW_NUMBER);
    }
    return from.computing(values, schema.build(), outputs);
  }

  /** Ties go by every column, so none can be removed before it. */
  private Planned sort(Query.Sort sort, Set<Integer> needed) {
    List<Integer> ties =
        sort.inStoredOrder() ? List.of(Planned.ROW_NUMBER) : Planned.all(sort.schema());
    Planned from = operand(sort.from(), plus(needed, ties));
    Map<Integer, Ordering.Term> terms = new LinkedHashMap<>();
    for (SortKey key : sort.by()) {
      terms.putIfAbsent(
          key.column(),
          new Ordering.Term(from.field(key.column()), key.descending(), key.nullsFirst()));
    }
    ties.forEach(
        column -> terms.putIfAbsent(column, new Ordering.Term(from.field(column), false, true)));
    Ordering order = new Ordering(ImmutableList.copyOf(terms.values()));
    return from.then(new Step.Sort(from.step(), order, sort.slice()))
        .keeping(column -> column != Planned.ROW_NUMBER || needed.contains(column));
  }

  private Planned join(Query.Join join, Set<Integer> needed) {
    int split = join.source().schema().size();
    Set<Integer> ofSource = new HashSet<>(join.sourceKey());
    Set<Integer> ofTarget = new HashSet<>(join.targetKey());
    for (int column :
        plus(needed, join.where().map(where -> read(where, join.pair())).orElse(Set.of()))) {
      if (column < split) {
        ofSource.add(column);
      } else {
        ofTarget.add(column - split);
      }
    }
    return Joins.plan(join, operand(join.source(), ofSource), operand(join.target(), ofTarget));
  }

  private Planned semijoin(Query.Semijoin semijoin, Set<Integer> needed) {
    Planned source = operand(semijoin.source(), plus(needed, semijoin.sourceKey()));
    Planned target = operand(semijoin.target(), Set.copyOf(semijoin.targetKey()));
    return source.then(
        Folds.matching(
            "semijoin",
            source.joinedOn(semijoin.sourceKey()),
            target.joinedOn(semijoin.targetKey()),
            false));
  }

  /** Machines keep no order, so the first row is found as the one with the least row number. */
  private Planned distinct(Query.Distinct distinct, Set<Integer> needed) {
    List<Integer> order =
        distinct.inStoredOrder() ? List.of(Planned.ROW_NUMBER) : Planned.all(distinct.schema());
    Planned from = operand(distinct.from(), plus(plus(needed, distinct.key()), order));
    Rule rule = new Rule.Least(from.schema(), new Key(from.fields(order), true));
    return from.then(Folds.of("distinct", from.groupedBy(distinct.key()), rule, from.schema()))
        .keeping(column -> column != Planned.ROW_NUMBER || needed.contains(column));
  }

  private Planned duplicates(Query.Duplicates duplicates, Set<Integer> needed) {
    Planned from = operand(duplicates.from(), plus(needed, duplicates.key()));
    Rule rule = new Rule.Repeated(from.schema());
    return from.then(Folds.of("duplicates", from.groupedBy(duplicates.key()), rule, from.schema()));
  }

  private Planned setOperation(Query.SetOperation operation) {
    Schema schema = operation.schema();
    ImmutableList<Integer> all = Planned.all(schema);
    Planned left = whole(operation.left()).convertedTo(schema);
    Planned right = whole(operation.right()).convertedTo(schema);
    if (operation.operator() == SetOperator.UNION_ALL) {
      return Planned.whole(new Step.Concat(left.step(), right.step(), schema));
    }
    RecordMap output = RecordMap.of(schema.columns());
    Rule rule =
        switch (operation.operator()) {
          case UNION -> new Rule.One(Rule.Presence.EITHER, output);
          case INTERSECT -> new Rule.One(Rule.Presence.BOTH, output);
          case DIFFERENCE -> new Rule.One(Rule.Presence.SOURCE_ONLY, output);
          default -> new Rule.Copies(schema, operation.operator() == SetOperator.INTERSECT_ALL);
        };
    return Planned.whole(
        new Step.Fold(
            Ascii.toLowerCase(operation.operator().name()),
            left.groupedBy(all),
            Optional.of(right.groupedBy(all)),
            rule,
            schema));
  }

  private Planned divide(Query.Divide divide) {
    if (++nestedDivisors > MOST_NESTED_DIVISORS) {
      throw new BadInputException(
          "query: divisors are nested more than "
              + MOST_NESTED_DIVISORS
              + " deep, and each level doubles the work. Run the inner ones first.");
    }
    Planned divisor = whole(divide.divisor());
    nestedDivisors--;
    return Folds.divide(divide, whole(divide.dividend()), divisor);
  }

  private Planned aggregate(Query.Aggregate aggregate) {
    Set<Integer> read = new HashSet<>(aggregate.by());
    aggregate.compute().forEach(computation -> computation.column().ifPresent(read::add));
    Planned from = operand(aggregate.from(), read);
    return Folds.aggregate(
        "aggregate", from, aggregate.by(), aggregate.compute(), aggregate.schema());
  }

  private static Set<Integer> read(Condition condition, Schema from) {
    return RecordTests.columns(from, fields -> RecordTests.compile(condition, fields));
  }

  private static Set<Integer> plus(Set<Integer> columns, Collection<Integer> more) {
    return Sets.union(columns, Set.copyOf(more)).immutableCopy();
  }
}
