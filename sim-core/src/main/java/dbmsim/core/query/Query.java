package dbmsim.core.query;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import dbmsim.core.relation.Relation;
import dbmsim.core.relation.Schema;
import java.util.Optional;

/** A tree of relational operators. Each node knows the schema of its result. */
public sealed interface Query {
  Schema schema();

  /** Whether the rows are some of one stored relation's, and so have its order. */
  default boolean inStoredOrder() {
    return false;
  }

  /** Whether the order of the rows is part of the answer. */
  default boolean isOrdered() {
    return false;
  }

  /** A stored relation. */
  record Stored(String name, Relation relation) implements Query {
    @Override
    public Schema schema() {
      return relation.schema();
    }

    @Override
    public boolean inStoredOrder() {
      return true;
    }
  }

  /** An operator that keeps some rows of an input whole, and so has its columns and its order. */
  sealed interface SomeRows extends Query {
    Query from();

    @Override
    default Schema schema() {
      return from().schema();
    }

    @Override
    default boolean inStoredOrder() {
      return from().inStoredOrder();
    }
  }

  /** The rows for which a condition is true. */
  record Select(Query from, Condition where) implements SomeRows {
    @Override
    public boolean isOrdered() {
      return from.isOrdered();
    }
  }

  /** A column that a {@link Compute} gives. */
  record Output(String name, Expression value) {}

  /** A row of computed values for each row. Unlike a {@link Project}, it keeps duplicates. */
  record Compute(Query from, ImmutableList<Output> outputs) implements Query {
    @Override
    public Schema schema() {
      Schema.Builder schema = Schema.builder();
      outputs.forEach(output -> output.value.type().addTo(schema, output.name));
      return schema.build();
    }

    @Override
    public boolean inStoredOrder() {
      return from.inStoredOrder();
    }

    @Override
    public boolean isOrdered() {
      return from.isOrdered();
    }
  }

  /**
   * Rows in order, or a slice of them. Ties go by all columns in turn, ascending with NULL first,
   * so there is one right answer. Rows {@link #inStoredOrder} keep that order if there is no key.
   */
  record Sort(Query from, ImmutableList<SortKey> by, Slice slice) implements SomeRows {
    @Override
    public boolean inStoredOrder() {
      return by.isEmpty() && from.inStoredOrder();
    }

    @Override
    public boolean isOrdered() {
      return true;
    }
  }

  /**
   * A join that keeps duplicates. Two rows match if their keys, which may be empty, are equal and
   * {@code where} is true of them.
   *
   * @param pair the source's columns and then the target's, renamed where they clash
   * @param nullsMatch whether a NULL in a key equals NULL; if not, it matches nothing
   * @param where a condition on the columns of {@code pair}
   */
  record Join(
      Query source,
      Query target,
      ImmutableList<Integer> sourceKey,
      ImmutableList<Integer> targetKey,
      Schema pair,
      JoinKind kind,
      boolean nullsMatch,
      Optional<Condition> where)
      implements Query {
    /** An inner join on the keys alone, in which NULL matches nothing. */
    public Join(
        Query source,
        Query target,
        ImmutableList<Integer> sourceKey,
        ImmutableList<Integer> targetKey,
        Schema pair) {
      this(source, target, sourceKey, targetKey, pair, JoinKind.INNER, false, Optional.empty());
    }

    @Override
    public Schema schema() {
      return kind.givesPairs() ? pair : source.schema();
    }
  }

  /**
   * The source rows that match a target row. NULL matches nothing. It is the plain case of a {@link
   * Join} of kind SEMI, and unlike that one it counts as keeping the source's stored order.
   */
  record Semijoin(
      Query source,
      Query target,
      ImmutableList<Integer> sourceKey,
      ImmutableList<Integer> targetKey)
      implements SomeRows {
    @Override
    public Query from() {
      return source;
    }
  }

  /** Some columns, without duplicate rows. */
  record Project(Query from, ImmutableList<Integer> columns) implements Query {
    @Override
    public Schema schema() {
      return Layouts.pick(from.schema(), columns).build();
    }
  }

  /**
   * The first row of each key. Among rows that are not {@link #inStoredOrder}, it is the least,
   * column by column: NULL first, integers numerically and all else by text.
   */
  record Distinct(Query from, ImmutableList<Integer> key) implements SomeRows {}

  /** Every row whose key occurs more than once. */
  record Duplicates(Query from, ImmutableList<Integer> key) implements SomeRows {}

  /** Combines two relations, whose columns go by position. NULL equals NULL. */
  record SetOperation(SetOperator operator, Query left, Query right) implements Query {
    public SetOperation {
      checkArgument(left.schema().size() == right.schema().size(), "unequal numbers of columns");
    }

    @Override
    public Schema schema() {
      return Layouts.common(left.schema(), right.schema());
    }
  }

  /**
   * The values of the dividend's other columns that occur with every row of the divisor. NULL
   * equals NULL.
   *
   * @param key the dividend's column for each of the divisor's
   */
  record Divide(Query dividend, Query divisor, ImmutableList<Integer> key) implements Query {
    /** The dividend's columns that the result has. */
    public ImmutableList<Integer> quotient() {
      return Layouts.others(dividend.schema(), key);
    }

    @Override
    public Schema schema() {
      Schema from = dividend.schema();
      return Layouts.pick(from, Layouts.others(from, key)).build();
    }
  }

  /** A row for each value of {@code by}, or just one row if {@code by} is empty. */
  record Aggregate(Query from, ImmutableList<Integer> by, ImmutableList<Computation> compute)
      implements Query {
    @Override
    public Schema schema() {
      Schema input = from.schema();
      Schema.Builder schema = Layouts.pick(input, by);
      compute.forEach(computation -> computation.addTo(schema, input));
      return schema.build();
    }
  }
}
