package dbmsim.configs.machines;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMultiset;
import com.google.common.collect.Multisets;
import dbmsim.configs.testing.Trial;
import dbmsim.core.oracle.Evaluator;
import dbmsim.core.query.AggregateFunction;
import dbmsim.core.query.Comparison;
import dbmsim.core.query.Computation;
import dbmsim.core.query.Condition;
import dbmsim.core.query.Query;
import dbmsim.core.query.SetOperator;
import dbmsim.core.query.TextNumbers;
import dbmsim.core.relation.ColumnType;
import dbmsim.core.relation.Digits;
import dbmsim.core.relation.Relation;
import dbmsim.core.relation.Schema;
import dbmsim.core.relation.Spelling;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The firmware's arithmetic at its edges. SQLite's numbers are too narrow for these, so the judge
 * is the evaluator, which computes with {@link BigDecimal}.
 */
final class FirmwareArithmeticTest {
  private static final int KEY = 0;
  private static final int VALUE = 1;

  private static final List<String> BLANKS =
      List.of(" ", "\t", "\u001F", "\u1680", "\u2003", "\u2007", "\u2028", "\u205F", "\u3000");

  private static final List<String> STRAYS =
      List.of("0", "00", "5", ",", ".", "-", "+", "\u2212", "e", "E1", "x", "é", "\uD835\uDFD8");

  private final Random random = new Random(68030);

  @ParameterizedTest
  @CsvSource({
    "1 0 0, 1, 0.3333333333333333",
    "-2 0 0, -2, -0.6666666666666667",
    "1000000000000000.5, 1000000000000000.5, 1000000000000000",
    "1000000000000001.5, 1000000000000001.5, 1000000000000002",
    "1000000000000000.5001, 1000000000000000.5001, 1000000000000001",
    "3000000000000001.6 0 0, 3000000000000001.6, 1000000000000001",
    "-99999999999999995, -99999999999999995, -100000000000000000",
    "0.99999999999999995, 0.99999999999999995, 1",
    "0.5 -0.5, 0, 0",
    "0.95 0.05, 1, 0.5",
    "1000 -0.001, 999.999, 499.9995",
    "-1000 999.999, -0.001, -0.0005"
  })
  void sumsAreExactAndAveragesRoundTiesToEven(String cells, String sum, String average) {
    List<List<String>> rows = Stream.of(cells.split(" ")).map(cell -> List.of("0", cell)).toList();
    Query query =
        new Query.Aggregate(
            stored(ColumnType.DECIMAL, 24, rows),
            ImmutableList.of(),
            ImmutableList.of(
                new Computation("s", AggregateFunction.SUM, OptionalInt.of(VALUE)),
                new Computation("a", AggregateFunction.AVG, OptionalInt.of(VALUE))));

    assertThat(run(query)).containsExactly(List.of(sum, average));
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 8})
  void aggregatesIntegersAtTheirLimits(int width) {
    checkAggregates(stored(ColumnType.INT, width, grouped(() -> integer(width))), Optional.empty());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 9, 20, 150})
  void aggregatesDecimalsOfAnyWidth(int digits) {
    checkAggregates(text(ColumnType.DECIMAL, grouped(() -> decimal(digits))), Optional.empty());
  }

  @ParameterizedTest
  @EnumSource(Spelling.class)
  void aggregatesNumbersInText(Spelling spelling) {
    Supplier<String> valid =
        () ->
            Stream.generate(() -> nearlyNumber(spelling))
                .filter(cell -> spelling.parse(cell).isPresent())
                .findFirst()
                .orElseThrow();
    List<List<String>> rows = grouped(valid);
    Stream.of("-0", "0e999", "+0").forEach(zero -> rows.add(List.of("-1", zero)));
    Stream.of("9e999", "-1E-999").forEach(far -> rows.add(List.of("-2", far)));
    int width =
        rows.stream()
            .flatMap(row -> spelling.parse(row.get(VALUE)).stream())
            .mapToInt(number -> Digits.text(number).length())
            .max()
            .orElseThrow();

    checkAggregates(text(ColumnType.TEXT, rows), Optional.of(new TextNumbers(spelling, width)));
  }

  @ParameterizedTest
  @EnumSource(Spelling.class)
  void onlyTextsThatSpellNumbersAreCompared(Spelling spelling) {
    Query from = text(ColumnType.TEXT, rows(1500, 1, () -> nearlyNumber(spelling)));

    for (String constant : List.of("0", "-0.5", "1e3")) {
      Comparison comparison = constant.equals("0") ? Comparison.NOT_EQUAL : Comparison.LESS;
      check(
          from, new Condition.CompareNumber(VALUE, comparison, new BigDecimal(constant), spelling));
    }
  }

  @ParameterizedTest
  @EnumSource(Comparison.class)
  void comparesIntegersWithConstantsThatTheyCannotHold(Comparison comparison) {
    for (int width : new int[] {4, 8}) {
      Query from = stored(ColumnType.INT, width, rows(60, 1, () -> integer(width)));
      BigDecimal most = BigDecimal.valueOf(greatest(width));
      for (BigDecimal edge : List.of(most.negate(), BigDecimal.ZERO, most)) {
        for (String offset : List.of("-1", "-0.5", "0", "0.5", "1")) {
          BigDecimal constant = edge.add(new BigDecimal(offset));
          check(from, new Condition.CompareNumber(VALUE, comparison, constant));
        }
      }
      check(from, new Condition.CompareText(VALUE, comparison, most.negate().toString()));
    }
  }

  @ParameterizedTest
  @EnumSource(Comparison.class)
  void comparesDecimalsAndTextsWithConstantsOfAnyLength(Comparison comparison) {
    List<List<String>> rows =
        Stream.of("", "0", "-12", "12", "12.5", "12.4", "120", "1200", "0.12", "-0.1")
            .map(cell -> List.of("0", cell))
            .toList();
    Query from = text(ColumnType.DECIMAL, rows);

    for (String constant : List.of("-0.0", "12.50", "12.501", "1.2e2", "-12")) {
      check(from, new Condition.CompareNumber(VALUE, comparison, new BigDecimal(constant)));
    }
    for (String constant : List.of("", "12", "12.5", "12.50", "12\0", "é")) {
      check(from, new Condition.CompareText(VALUE, comparison, constant));
    }
  }

  @Test
  void aUnionWidensIntegersAndWritesThemAsText() {
    Query narrow = stored(ColumnType.INT, 4, rows(60, 1, () -> integer(4)));
    Query wide = stored(ColumnType.INT, 8, rows(60, 1, () -> integer(8)));
    Query decimals = text(ColumnType.DECIMAL, rows(20, 1, () -> decimal(2)));

    check(new Query.SetOperation(SetOperator.UNION, narrow, wide));
    check(new Query.SetOperation(SetOperator.UNION, narrow, decimals));
    check(new Query.SetOperation(SetOperator.UNION, decimals, wide));
  }

  private static long greatest(int width) {
    return width == Integer.BYTES ? Integer.MAX_VALUE : Long.MAX_VALUE;
  }

  /** Most lie near a limit, near 0 or near a power of two. */
  private String integer(int width) {
    long most = greatest(width);
    long magnitude =
        switch (random.nextInt(4)) {
          case 0 -> most - random.nextInt(2);
          case 1 -> random.nextInt(2);
          case 2 -> Math.min(most, (1L << (31 + random.nextInt(2))) - random.nextInt(2));
          default -> random.nextLong(most) >> random.nextInt(8 * width);
        };
    return Long.toString(random.nextBoolean() ? magnitude : -magnitude);
  }

  private String decimal(int digits) {
    String whole = digits(random.nextInt(digits + 1));
    String fraction = digits(random.nextInt(digits + 1));
    return Digits.text(new BigDecimal(pick(List.of("0", "-0")) + whole + "." + fraction));
  }

  /** Runs of nines and zeros make long carries and borrows. */
  private String digits(int count) {
    String alphabet = pick(List.of("0123456789", "0123456789", "9", "0", "05"));
    StringBuilder digits = new StringBuilder();
    random.ints(count, 0, alphabet.length()).forEach(i -> digits.append(alphabet.charAt(i)));
    return digits.toString();
  }

  /** A number in some style, or a text that misses being one by a character or a digit. */
  private String nearlyNumber(Spelling spelling) {
    List<String> parts = new ArrayList<>();
    parts.add(pick(List.of("", "", "-", "+", "\u2212")));
    parts.add(digits(random.nextInt(5)));
    String gaps = ",." + Spelling.GAPS;
    String gap = String.valueOf(gaps.charAt(random.nextInt(gaps.length())));
    for (int groups = pick(List.of(0, 0, 1, 2, 9)); groups > 0; groups--) {
      parts.add(gap + digits(random.nextInt(10) == 0 ? 2 : 3));
    }
    if (random.nextBoolean()) {
      parts.add((spelling == Spelling.COMMA ? "," : ".") + digits(random.nextInt(4)));
    }
    if (random.nextInt(4) == 0) {
      parts.add(pick(List.of("e", "E-", "e+", "e\u2212")) + digits(pick(List.of(0, 1, 1, 2, 4))));
    }
    if (random.nextInt(4) == 0) {
      parts.add(random.nextInt(parts.size() + 1), pick(STRAYS));
    }
    if (random.nextInt(4) == 0) {
      parts.add(random.nextBoolean() ? 0 : parts.size(), pick(BLANKS));
    }
    return String.join("", parts);
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Groups of about four rows. Some have one row, or only NULL. */
  private List<List<String>> grouped(Supplier<String> values) {
    return rows(240, 60, values);
  }

  private List<List<String>> rows(int count, int keys, Supplier<String> values) {
    List<List<String>> rows = new ArrayList<>();
    while (rows.size() < count) {
      String value = random.nextInt(6) == 0 ? "" : values.get();
      rows.add(List.of(Integer.toString(random.nextInt(keys)), value));
    }
    return rows;
  }

  private static Query text(ColumnType type, List<List<String>> rows) {
    int width =
        rows.stream().mapToInt(row -> row.get(VALUE).getBytes(UTF_8).length).max().orElse(0);
    return stored(type, width, rows);
  }

  private static Query stored(ColumnType type, int width, List<List<String>> rows) {
    Relation relation =
        new Relation(Schema.builder().add("k", ColumnType.INT, 4).add("v", type, width).build());
    rows.forEach(relation::add);
    return new Query.Stored("a", relation);
  }

  private static void checkAggregates(Query from, Optional<TextNumbers> numbers) {
    ImmutableList<Computation> all =
        Stream.of(AggregateFunction.values())
            .filter(f -> f != AggregateFunction.SINGLE)
            .map(f -> new Computation(f.name(), f, OptionalInt.of(VALUE), numbers))
            .collect(toImmutableList());
    check(new Query.Aggregate(from, ImmutableList.of(KEY), all));
    check(new Query.Aggregate(from, ImmutableList.of(), all));
  }

  private static void check(Query from, Condition condition) {
    check(new Query.Select(from, condition));
  }

  private static void check(Query query) {
    ImmutableMultiset<List<String>> actual = ImmutableMultiset.copyOf(run(query));
    ImmutableMultiset<List<String>> expected = ImmutableMultiset.copyOf(Evaluator.rows(query));
    assertWithMessage("the rows that differ in %s", query)
        .that(Multisets.difference(actual, expected))
        .containsExactlyElementsIn(Multisets.difference(expected, actual));
  }

  private static List<List<String>> run(Query query) {
    return Trial.run("himod-host", query, "host.model=executed").rows();
  }
}
