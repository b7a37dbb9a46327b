package dbmsim.configs.machines;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import dbmsim.configs.testing.RandomExpressions;
import dbmsim.configs.testing.RandomSqlAlgebra;
import dbmsim.configs.testing.Trial;
import dbmsim.core.BadInputException;
import dbmsim.core.query.AggregateFunction;
import dbmsim.core.query.Comparison;
import dbmsim.core.query.Computation;
import dbmsim.core.query.Condition;
import dbmsim.core.query.Expression;
import dbmsim.core.query.Operation;
import dbmsim.core.query.Query;
import dbmsim.core.query.TextNumbers;
import dbmsim.core.relation.ColumnType;
import dbmsim.core.relation.Digits;
import dbmsim.core.relation.Relation;
import dbmsim.core.relation.Schema;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The firmware's expressions where their fast paths end, against the reference evaluator. {@code
 * -Dtimes=50} makes a long search of it, and {@code -Dprogram=host.elf} tries another build.
 */
final class FirmwareExpressionsTest {
  private static final int TIMES = Integer.getInteger("times", 1);
  private static final String PROGRAM = "host.program=" + System.getProperty("program", "none");

  /** Where a word, two words, a step of reading or a quotient is full, and where ties arise. */
  private static final List<BigInteger> BORDERS =
      Stream.concat(
              IntStream.of(0, 1, 3, 31, 32, 63, 64).mapToObj(BigInteger.TWO::pow),
              IntStream.of(1, 8, 9, 15, 16, 17, 18, 19, 20).mapToObj(BigInteger.TEN::pow))
          .toList();

  private final Random random = new Random(68030);

  @ParameterizedTest
  @EnumSource(names = {"ADD", "SUBTRACT", "MULTIPLY", "DIVIDE", "DIV", "MOD"})
  void arithmeticIsExactAtTheBordersOfWords(Operation operation) {
    Query from = stored(150, ColumnType.DECIMAL, this::borderline, this::borderline);
    Expression result = call(operation, field(from, 0), field(from, 1));

    compute(from, result, call(Operation.ADD, result, field(from, 0)));
  }

  @Test
  void numbersAreRoundedAndCompared() {
    Query from =
        stored(200, ColumnType.DECIMAL, this::borderline, this::borderline, () -> between(-21, 21));
    Expression a = field(from, 0);

    compute(
        from,
        call(Operation.ROUND, a, field(from, 2)),
        call(Operation.ROUND, a, field(from, 1)),
        call(Operation.FLOOR, a),
        call(Operation.CEIL, a),
        call(Operation.LENGTH, call(Operation.ABS, a)),
        truthOf(new Condition.Compare(a, Comparison.LESS, field(from, 1))),
        truthOf(new Condition.CompareNumber(0, Comparison.LESS, new BigDecimal("4294967.296"))));
  }

  @Test
  void sumsAndAveragesOutgrowTheirWords() {
    Query from = stored(600, ColumnType.DECIMAL, () -> between(0, 150 * TIMES), this::borderline);

    check(
        new Query.Aggregate(
            from,
            ImmutableList.of(0),
            ImmutableList.of(
                new Computation("s", AggregateFunction.SUM, OptionalInt.of(1)),
                new Computation("a", AggregateFunction.AVG, OptionalInt.of(1)))));
  }

  @Test
  void integersReachTheLimitsOfTheirFields() {
    Supplier<String> limits = () -> pick("2147483647", "-2147483647", "0", "-1", "65536", "");
    Query from = stored(60, ColumnType.INT, limits, limits);
    Expression product = call(Operation.MULTIPLY, field(from, 0), field(from, 1));
    Query wide = compute(from, call(Operation.ADD, product, product), product);

    compute(
        wide,
        call(Operation.DIV, field(wide, 0), field(wide, 1)),
        call(Operation.MOD, field(wide, 0), Expression.number(new BigDecimal("4294967297"))),
        call(Operation.MULTIPLY, field(wide, 0), field(wide, 1)));
  }

  /** A HAF has the smallest stack, and these need more than all of it. */
  @Test
  void theLongestNumbersFitOnAHaf() {
    Supplier<String> longest = () -> new BigInteger(1600, random) + "." + between(0, 99) + "1";
    Query from = stored(1, ColumnType.DECIMAL, longest, longest);
    List<Expression> results = new ArrayList<>();
    for (int n = 0; n < 20; n++) {
      Expression moved = call(Operation.ADD, field(from, 0), Expression.number(new BigDecimal(n)));
      Operation operation = n == 0 ? Operation.MULTIPLY : n == 1 ? Operation.MOD : Operation.ADD;
      results.add(call(Operation.SUBSTRING, call(operation, moved, field(from, 1)), two(), two()));
    }

    Trial.run("shin-storage", computing(from, results)).checkByEvaluator("longest");
  }

  @Test
  void anExpressionMayBeDeeperThanAStackCouldRecurse() {
    Query from = stored(5, ColumnType.INT, () -> between(0, 200));
    Expression nested = two();
    for (int depth = 0; depth < 200; depth++) {
      Expression bound = Expression.number(new BigDecimal(depth));
      nested =
          Expression.choice(
              new Condition.Compare(nested, Comparison.LESS, field(from, 0)), bound, two());
    }

    Trial.run("shin-storage", computing(from, List.of(nested))).checkByEvaluator("deep");
  }

  @Test
  void datesCrossMonthsYearsAndCenturies() {
    Supplier<String> count = () -> pick(between(-2, 2), between(-400, 400), between(-4e6, 4e6));
    Query texts = stored(400, ColumnType.TEXT, this::date, this::date, count);
    Expression number = new Expression.NumberIn(field(texts, 2), TextNumbers.plain(8));

    compute(
        texts,
        call(Operation.ADD_DAYS, field(texts, 0), number),
        call(Operation.ADD_MONTHS, field(texts, 0), number),
        call(Operation.DAYS_BETWEEN, field(texts, 0), field(texts, 1)));
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, '!', '%', '_', 'é'})
  void likeGoesBackAndEscapes(int escape) {
    Supplier<String> text = () -> word(6, "a", "a", "é", "è", "%", "!");
    Supplier<String> pattern = () -> word(5, "a", "é", "è", "%", "%", "%", "_", "!");
    Query from = stored(600, ColumnType.TEXT, text, pattern);
    OptionalInt sign = escape < 0 ? OptionalInt.empty() : OptionalInt.of(escape);

    compute(from, truthOf(new Condition.Like(field(from, 0), field(from, 1), sign)));
  }

  @Test
  void textsAreCutBetweenCharacters() {
    Supplier<String> text = () -> word(8, "a", "Z", "é", "è", "東", "😀");
    Query from = stored(200, ColumnType.TEXT, text, () -> word(2, "a", "é", "😀"));
    Expression a = field(from, 0);
    Expression b = field(from, 1);

    compute(
        from,
        call(Operation.REPLACE, a, b, a),
        call(Operation.SUBSTRING, a, call(Operation.INSTR, a, b), two()),
        call(Operation.CONCAT, call(Operation.LTRIM, a, b), call(Operation.RTRIM, a, b)));
  }

  @ParameterizedTest
  @EnumSource(ColumnType.class)
  void aLongListIsSearchedByHalves(ColumnType type) {
    Query from = stored(200, type, () -> pick(between(-2000, 2000), between(-9, 9), ""));
    List<Condition> equalities = new ArrayList<>();
    for (int n = 0; n < 500; n++) {
      String value = n % 100 == 0 ? pick("0.5", "1e30", "-2147483648") : between(-2000, 2000);
      equalities.add(
          type == ColumnType.TEXT
              ? new Condition.CompareText(0, Comparison.EQUAL, value)
              : new Condition.CompareNumber(0, Comparison.EQUAL, new BigDecimal(value)));
    }
    Condition listed = equalities.stream().reduce(Condition.Or::new).orElseThrow();

    check(new Query.Select(from, new Condition.Not(listed)));
    Query query = new Query.Select(from, listed);
    check(query);
    // Trying each value in turn would take over 20,000 cycles a row.
    assertThat(Trial.run("himod", query).cycles() / (200 * TIMES)).isLessThan(5000);
  }

  @Test
  void randomExpressionsThatShareTheirPartsAreRight() {
    for (int seed = 0; seed < 8 * TIMES; seed++) {
      Query from = new RandomSqlAlgebra(seed, Set.of(), 20).stored();
      RandomExpressions expressions = new RandomExpressions(random, from.schema());
      check(computing(from, Stream.generate(() -> expressions.value(3)).limit(12).toList()));
    }
  }

  @Test
  void theCostedHostRefusesThem() {
    Query from = stored(1, ColumnType.INT, () -> "1");
    Query query = computing(from, List.of(call(Operation.ABS, field(from, 0))));

    assertThat(
            assertThrows(
                BadInputException.class, () -> Trial.run("himod", query, "host.model=costed")))
        .hasMessageThat()
        .contains("cannot run expressions");
  }

  private String borderline() {
    BigInteger units =
        random.nextInt(4) == 0
            ? new BigInteger(random.nextInt(70), random)
            : BORDERS
                .get(random.nextInt(BORDERS.size()))
                .add(new BigInteger(pick("0", "0", "-1", "1", "5", "-5", "15")));
    int places = random.nextBoolean() ? random.nextInt(3) : random.nextInt(22);
    BigDecimal number = new BigDecimal(random.nextInt(3) == 0 ? units.negate() : units, places);
    return random.nextInt(40) == 0 ? "" : Digits.text(number);
  }

  private String date() {
    int year = Integer.parseInt(pick("1", "100", "1900", "2000", "9999", between(1, 9999)));
    int day = Integer.parseInt(pick("0", "30", "58", "59", "364", "365", between(0, 364)));
    String date = LocalDate.of(year, 1, 1).plusDays(day).toString();
    return random.nextInt(10) == 0 ? date.replaceFirst(between(0, 3), pick("0", "3", "/")) : date;
  }

  private String between(double low, double high) {
    return Integer.toString(random.nextInt((int) low, (int) high + 1));
  }

  private String word(int longest, String... letters) {
    return Stream.generate(() -> pick(letters))
        .limit(1 + random.nextInt(longest))
        .collect(Collectors.joining());
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  /** Each column is as narrow as its cells allow, so that some fill it. */
  @SafeVarargs
  private static Query stored(int size, ColumnType type, Supplier<String>... columns) {
    List<List<String>> rows = new ArrayList<>();
    List<String> names = new ArrayList<>();
    IntStream.range(0, size * TIMES).forEach(row -> rows.add(new ArrayList<>()));
    for (Supplier<String> column : columns) {
      names.add("c" + names.size());
      rows.forEach(row -> row.add(column.get()));
    }
    Schema.Builder schema = Schema.builder();
    Relation.ofText(names, rows)
        .schema()
        .columns()
        .forEach(text -> schema.add(text.name(), type, type == ColumnType.INT ? 4 : text.width()));
    Relation relation = new Relation(schema.build());
    rows.forEach(relation::add);
    return new Query.Stored("r", relation);
  }

  private static Expression field(Query from, int column) {
    return Expression.field(from.schema(), column);
  }

  private static Expression two() {
    return Expression.number(new BigDecimal(2));
  }

  private static Expression call(Operation operation, Expression... arguments) {
    return Expression.call(operation, List.of(arguments));
  }

  private static Expression truthOf(Condition condition) {
    return Expression.choice(condition, Expression.text("yes"), Expression.text("no"));
  }

  /** The results come first, and then the operands, so that a wrong row shows its cause. */
  private static Query computing(Query from, List<Expression> results) {
    List<Expression> all = Lists.newArrayList(results);
    IntStream.range(0, from.schema().size()).forEach(column -> all.add(field(from, column)));
    return new Query.Compute(
        from,
        IntStream.range(0, all.size())
            .mapToObj(n -> new Query.Output("c" + n, all.get(n)))
            .collect(toImmutableList()));
  }

  private static Query compute(Query from, Expression... results) {
    Query query = computing(from, List.of(results));
    check(query);
    return query;
  }

  private static void check(Query query) {
    Trial.run("himod", query, PROGRAM).checkByEvaluator("expressions");
  }
}
