package dbmsim.core.plan;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import dbmsim.core.BadInputException;
import dbmsim.core.query.Query;
import dbmsim.core.relation.Schema;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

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
    return new Planner(removeColumns).whole(query).step();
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
      Planned from = giving(select.from(), plus(needed, RecordTests.columns(select.where())));
      return from.then(
          new Step.Filter(from.step(), RecordTests.compile(select.where(), from::field)));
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

  private Planned join(Query.Join join, Set<Integer> needed) {
    int split = join.source().schema().size();
    Set<Integer> ofSource = new HashSet<>(join.sourceKey());
    Set<Integer> ofTarget = new HashSet<>(join.targetKey());
    for (int column : needed) {
      if (column < split) {
        ofSource.add(column);
      } else {
        ofTarget.add(column - split);
      }
    }
    Planned source = operand(join.source(), ofSource);
    Planned target = operand(join.target(), ofTarget);
    ImmutableList<Integer> columns =
        Stream.concat(source.columns().stream(), target.columns().stream().map(i -> i + split))
            .collect(toImmutableList());
    Schema schema = RecordMap.of(Lists.transform(columns, join.schema()::column)).schema();
    return new Planned(
        new Step.Join(source.joinedOn(join.sourceKey()), target.joinedOn(join.targetKey()), schema),
        columns);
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
    Rule.Presence presence =
        switch (operation.operator()) {
          case UNION -> Rule.Presence.EITHER;
          case INTERSECT -> Rule.Presence.BOTH;
          case DIFFERENCE -> Rule.Presence.SOURCE_ONLY;
        };
    return Planned.whole(
        new Step.Fold(
            Ascii.toLowerCase(operation.operator().name()),
            whole(operation.left()).convertedTo(schema).groupedBy(all),
            Optional.of(whole(operation.right()).convertedTo(schema).groupedBy(all)),
            new Rule.One(presence, RecordMap.of(schema.columns())),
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

  private static Set<Integer> plus(Set<Integer> columns, Collection<Integer> more) {
    return Sets.union(columns, Set.copyOf(more)).immutableCopy();
  }
}
