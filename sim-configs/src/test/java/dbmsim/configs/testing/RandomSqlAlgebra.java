package dbmsim.configs.testing;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import dbmsim.core.kernel.RandomStreams;
import dbmsim.core.oracle.ExpectedResult;
import dbmsim.core.plan.Repertoire;
import dbmsim.core.query.Comparison;
import dbmsim.core.query.Condition;
import dbmsim.core.query.Expression;
import dbmsim.core.query.JoinKind;
import dbmsim.core.query.Query;
import dbmsim.core.query.SetOperator;
import dbmsim.core.query.Slice;
import dbmsim.core.query.SortKey;
import dbmsim.core.relation.ColumnType;
import dbmsim.core.relation.Relation;
import dbmsim.core.relation.Schema;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/** Seeded random trees of the operators that SQL needs, as far as a machine's repertoire goes. */
public final class RandomSqlAlgebra {
  private static final int MOST_JOINED_ROWS = 600;
  private static final int WIDEST_OPERAND = 200;

  private final Random random;
  private final Set<Repertoire> repertoire;
  private final RandomOperators build;
  private final int mostRows;
  private int names;

  public RandomSqlAlgebra(long seed, Set<Repertoire> repertoire, int mostRows) {
    this.random = RandomStreams.of(seed, "algebra");
    this.repertoire = repertoire;
    this.mostRows = mostRows;
    build = new RandomOperators(random);
  }

  public Query query() {
    return tree(1 + random.nextInt(3));
  }

  /** A relation with a column of every type, NULLs and duplicates; about one in ten is empty. */
  public Query.Stored stored() {
    Relation relation =
        new Relation(
            Schema.builder()
                .add("k", ColumnType.INT, Integer.BYTES)
                .add("j", ColumnType.TEXT, 12)
                .add("amount", ColumnType.DECIMAL, 32)
                .add("day", ColumnType.TEXT, 10)
                .build());
    int rows = random.nextInt(10) == 0 ? 0 : 1 + random.nextInt(mostRows);
    List<List<String>> pools =
        List.of(
            random.nextBoolean()
                ? RandomExpressions.INTEGERS
                : IntStream.range(0, mostRows).mapToObj(Integer::toString).toList(),
            RandomExpressions.TEXTS,
            RandomExpressions.DECIMALS,
            RandomExpressions.DATES);
    for (int row = 0; row < rows; row++) {
      relation.add(
          row > 0 && random.nextInt(6) == 0
              ? relation.row(random.nextInt(row))
              : pools.stream().map(pool -> random.nextInt(7) == 0 ? "" : pick(pool)).toList());
    }
    return new Query.Stored("r" + names++, relation);
  }

  private Query tree(int depth) {
    Query from = operand(depth);
    return switch (random.nextInt(10)) {
      case 0 -> new Query.Select(from, condition(from.schema()));
      case 1, 2 -> compute(from);
      case 3, 4, 5 -> join(from, depth);
      case 6 -> combine(from, operand(depth));
      case 7 -> build.aggregate(from);
      default -> repertoire.contains(Repertoire.SORTING) ? sort(from) : from;
    };
  }

  private Query operand(int depth) {
    Query operand = depth == 1 || random.nextInt(3) == 0 ? stored() : tree(depth - 1);
    return operand.schema().width() > WIDEST_OPERAND ? stored() : operand;
  }

  private Condition condition(Schema schema) {
    return repertoire.contains(Repertoire.EXPRESSIONS)
        ? new RandomExpressions(random, schema).condition(2)
        : new Condition.CompareNumber(
            random.nextInt(schema.size()), pick(List.of(Comparison.values())), BigDecimal.ONE);
  }

  private Query compute(Query from) {
    Schema schema = from.schema();
    ImmutableList.Builder<Query.Output> outputs = ImmutableList.builder();
    for (int left = 1 + random.nextInt(3); left > 0; left--) {
      Expression value =
          repertoire.contains(Repertoire.EXPRESSIONS) && random.nextInt(4) > 0
              ? new RandomExpressions(random, schema).value(1 + random.nextInt(3))
              : Expression.field(schema, random.nextInt(schema.size()));
      outputs.add(new Query.Output("c" + names++, value));
    }
    return new Query.Compute(from, outputs.build());
  }

  private Query join(Query source, int depth) {
    Query.Join keys = build.join(source, operand(depth));
    boolean outer = repertoire.contains(Repertoire.OUTER_JOINS);
    JoinKind kind = pick(List.of(JoinKind.values()));
    kind = kind == JoinKind.LEFT && !outer ? JoinKind.INNER : kind;
    boolean keyless = repertoire.contains(Repertoire.CROSS_JOINS) && random.nextInt(4) == 0;
    boolean residual = (outer || kind == JoinKind.INNER) && random.nextBoolean();
    Query join =
        new Query.Join(
            source,
            keys.target(),
            keyless ? ImmutableList.of() : keys.sourceKey(),
            keyless ? ImmutableList.of() : keys.targetKey(),
            keys.pair(),
            kind,
            random.nextInt(4) == 0,
            residual ? Optional.of(condition(keys.pair())) : Optional.empty());
    return ExpectedResult.of(join).rows() > MOST_JOINED_ROWS + mostRows ? source : join;
  }

  private Query combine(Query left, Query right) {
    List<SetOperator> operators = new ArrayList<>(List.of(SetOperator.UNION));
    if (repertoire.contains(Repertoire.CONCATENATION)) {
      operators.addAll(List.of(SetOperator.UNION_ALL, SetOperator.UNION_ALL));
    }
    if (repertoire.contains(Repertoire.COUNTED_COPIES)) {
      operators.addAll(List.of(SetOperator.INTERSECT_ALL, SetOperator.DIFFERENCE_ALL));
    }
    int columns = 1 + random.nextInt(Math.min(left.schema().size(), right.schema().size()));
    return new Query.SetOperation(pick(operators), first(left, columns), first(right, columns));
  }

  private Query sort(Query from) {
    ImmutableList<SortKey> by =
        build.columns(from).stream()
            .skip(random.nextInt(2))
            .map(column -> new SortKey(column, random.nextBoolean(), random.nextBoolean()))
            .collect(toImmutableList());
    Slice slice =
        random.nextBoolean() ? Slice.ALL : new Slice(random.nextInt(3), random.nextInt(mostRows));
    return new Query.Sort(from, by, slice);
  }

  private static Query first(Query from, int columns) {
    Schema schema = from.schema();
    return new Query.Compute(
        from,
        IntStream.range(0, columns)
            .mapToObj(i -> new Query.Output(schema.column(i).name(), Expression.field(schema, i)))
            .collect(toImmutableList()));
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
