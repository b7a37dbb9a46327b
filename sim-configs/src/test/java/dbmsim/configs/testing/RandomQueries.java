package dbmsim.configs.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.ImmutableList;
import dbmsim.core.kernel.RandomStreams;
import dbmsim.core.oracle.Evaluator;
import dbmsim.core.oracle.ExpectedResult;
import dbmsim.core.query.Comparison;
import dbmsim.core.query.Condition;
import dbmsim.core.query.Query;
import dbmsim.core.query.SetOperator;
import dbmsim.core.relation.ColumnType;
import dbmsim.core.relation.Relation;
import dbmsim.core.relation.Schema;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Seeded random relations and query trees, built to find a machine's weak spots. Every relation has
 * the columns {@code k}, {@code j} and {@code id}; operators prefer to match on the first two.
 */
public final class RandomQueries {
  /** The kinds of key. All relations of one query draw theirs from the same kind. */
  public enum Keys {
    /** Many different keys, so that hash tables fill. */
    MANY(IntStream.range(0, 60).mapToObj(i -> "key" + i * 37).toArray(String[]::new)),
    HEAVY_DUPLICATES("a", "b"),
    NON_ASCII("é", "e", "e\u0301", "É", "Łódź", "東京", "東", "😀", "\uFB01", "ß", "ss"),
    /** Keys that differ only after byte 16, or whose 16-byte parts repeat or are swapped. */
    LONG(
        "0123456789abcdef",
        "0123456789abcdefA",
        "0123456789abcdefB",
        "0123456789abcdef0123456789abcdef",
        "0123456789abcdefFEDCBA9876543210",
        "FEDCBA98765432100123456789abcdef",
        "FEDCBA9876543210FEDCBA9876543210",
        "0123456789abcdef0123456789abcdef0123456789abcdefA"),
    /** Keys that differ only in the top two bits of a byte. */
    TOP_BITS("0", "p", "00", "0p", "p0", "pp", "1", "q", "a!", "!a"),
    /** Keys that are equal once padded with spaces, or once joined to the next field. */
    PADDING("a", "a ", "a  ", " a", " ", "ab", "b", "abb", "bb"),
    /** Stored as int, decimal or text, so that columns of different types meet. */
    NUMBERS("0", "7", "-7", "70", "64", "2147483647", "-2147483648", "9007199254740993");

    private final ImmutableList<String> values;

    Keys(String... values) {
      this.values = ImmutableList.copyOf(values);
    }
  }

  /** The operators from which a tree can be built. */
  public enum Operator {
    SELECT,
    JOIN,
    SEMIJOIN,
    PROJECT,
    DISTINCT,
    DUPLICATES,
    UNION,
    INTERSECT,
    DIFFERENCE,
    DIVIDE,
    AGGREGATE
  }

  private static final int MOST_JOINED_ROWS = 2_000;
  private static final List<String> LIKE_NUMBERS = List.of("007", "7.0", "+7", "7e1", "7x", "NA");

  private final Random random;
  private final Keys keys;
  private final RandomOperators build;
  private int relations;

  /** Consecutive seeds go through every kind of key in turn. */
  public RandomQueries(long seed) {
    this(seed, Keys.values()[Math.floorMod(seed, Keys.values().length)]);
  }

  public RandomQueries(long seed, Keys keys) {
    this.random = RandomStreams.of(seed, "queries");
    this.keys = keys;
    this.build = new RandomOperators(random);
  }

  /** A tree of any operators, about three deep at most, with a small result. */
  public Query query() {
    return query(Operator.values());
  }

  /** A tree of only these operators. */
  public Query query(Operator... operators) {
    List<Operator> allowed = List.of(operators);
    int depth = 1 + random.nextInt(3);
    Query query = tree(depth, allowed);
    // Half of all trees give no rows, which tests little, so those get two more tries.
    for (int retry = 0; retry < 2 && Evaluator.rows(query).isEmpty(); retry++) {
      query = tree(depth, allowed);
    }
    return query;
  }

  /** One join of two stored relations. */
  public Query.Join join() {
    return build.join(stored(), stored());
  }

  /** A relation of up to 40 rows; about one in ten is empty. */
  public Query.Stored stored() {
    return stored(random.nextInt(10) == 0 ? 0 : 1 + random.nextInt(40));
  }

  public Query.Stored stored(int rows) {
    Schema.Builder schema = Schema.builder();
    List<List<String>> columns =
        List.of(keyColumn("k", rows, schema), keyColumn("j", rows, schema));
    Relation relation = new Relation(schema.add("id", ColumnType.INT, Integer.BYTES).build());
    // Ids repeat, so that some whole rows do.
    for (int row = 0; row < rows; row++) {
      String id = Integer.toString(random.nextInt(rows));
      relation.add(List.of(columns.get(0).get(row), columns.get(1).get(row), id));
    }
    return new Query.Stored("r" + relations++, relation);
  }

  private Query tree(int depth, List<Operator> allowed) {
    Operator operator = pick(allowed);
    Supplier<Query> operand =
        () -> depth == 1 || random.nextInt(3) == 0 ? stored() : tree(depth - 1, allowed);
    Query from = operand.get();
    return switch (operator) {
      case SELECT -> new Query.Select(from, condition(from.schema(), 2));
      case JOIN -> smallJoin(from, operand);
      case SEMIJOIN -> build.semijoin(from, operand.get());
      case PROJECT -> new Query.Project(from, build.columns(from));
      case DISTINCT -> new Query.Distinct(from, build.key(from));
      case DUPLICATES -> new Query.Duplicates(from, build.key(from));
      case UNION, INTERSECT, DIFFERENCE ->
          setOperation(operator, from, operand.get(), allowed.contains(Operator.PROJECT));
      case DIVIDE -> divide(from.schema().size() > 1 ? from : stored(), operand.get());
      case AGGREGATE -> build.aggregate(from);
    };
  }

  private Query smallJoin(Query source, Supplier<Query> operand) {
    Query join = build.join(source, operand.get());
    while (ExpectedResult.of(join).rows() > MOST_JOINED_ROWS) {
      join = build.join(operand.get(), operand.get());
    }
    return join;
  }

  private Query setOperation(Operator operator, Query left, Query right, boolean mayProject) {
    SetOperator kind = SetOperator.valueOf(operator.name());
    return mayProject || left.schema().size() == right.schema().size()
        ? build.setOperation(kind, left, right, mayProject)
        : build.setOperation(kind, stored(), stored(), false);
  }

  /** Few divisors leave any quotient, so most are replaced by a column of up to three keys. */
  private Query divide(Query dividend, Query candidate) {
    Query divisor = candidate;
    if (candidate.schema().size() >= dividend.schema().size() || random.nextBoolean()) {
      Schema.Builder schema = Schema.builder();
      List<String> cells = keyColumn("k", random.nextInt(4), schema);
      Relation relation = new Relation(schema.build());
      cells.forEach(cell -> relation.add(List.of(cell)));
      divisor = new Query.Stored("r" + relations++, relation);
    }
    return new Query.Divide(dividend, divisor, build.key(dividend, divisor.schema().size()));
  }

  private List<String> keyColumn(String name, int rows, Schema.Builder schema) {
    ColumnType type = keys == Keys.NUMBERS ? pick(List.of(ColumnType.values())) : ColumnType.TEXT;
    List<String> values = new ArrayList<>(keys.values);
    boolean narrow = type == ColumnType.INT && random.nextBoolean();
    if (narrow) {
      values.removeIf(value -> Math.abs(Long.parseLong(value)) > Integer.MAX_VALUE);
    } else if (type == ColumnType.DECIMAL) {
      values.addAll(List.of("7.5", "-0.25"));
    } else if (type == ColumnType.TEXT && keys == Keys.NUMBERS) {
      values.addAll(LIKE_NUMBERS);
    }
    boolean gaps = random.nextBoolean();
    List<String> cells =
        Stream.generate(() -> gaps && random.nextInt(5) == 0 ? "" : pick(values))
            .limit(rows)
            .toList();
    int longest = cells.stream().mapToInt(cell -> cell.getBytes(UTF_8).length).max().orElse(0);
    int intBytes = narrow ? Integer.BYTES : Long.BYTES;
    schema.add(name, type, type == ColumnType.INT ? intBytes : longest);
    return cells;
  }

  private Condition condition(Schema schema, int depth) {
    int column = random.nextInt(schema.size());
    Comparison comparison = pick(List.of(Comparison.values()));
    return switch (random.nextInt(depth == 0 ? 5 : 9)) {
      case 0 -> new Condition.IsNull(column);
      case 1, 2 -> new Condition.CompareText(column, comparison, pick(keys.values));
      case 3, 4 ->
          new Condition.CompareNumber(
              column, comparison, new BigDecimal(pick(List.of("0", "7", "7.5", "-1", "20"))));
      case 5 -> new Condition.And(condition(schema, depth - 1), condition(schema, depth - 1));
      case 6, 7 -> new Condition.Or(condition(schema, depth - 1), condition(schema, depth - 1));
      default -> new Condition.Not(condition(schema, depth - 1));
    };
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
