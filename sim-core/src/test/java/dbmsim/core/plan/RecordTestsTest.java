package dbmsim.core.plan;

import static com.google.common.truth.Truth.assertThat;
import static java.util.stream.Collectors.joining;

import dbmsim.core.query.Comparison;
import dbmsim.core.query.Condition;
import dbmsim.core.relation.ColumnType;
import dbmsim.core.relation.Relation;
import dbmsim.core.relation.Schema;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class RecordTestsTest {
  private static final int TEXT = 0;
  private static final int NUMBER = 1;

  private final Relation relation =
      new Relation(
          Schema.builder().add("t", ColumnType.TEXT, 4).add("n", ColumnType.INT, 4).build());

  @BeforeEach
  void fill() {
    relation.add(List.of("9", "4"));
    relation.add(List.of("010", "5"));
    relation.add(List.of("é", "6"));
    relation.add(List.of("", ""));
  }

  @ParameterizedTest
  @CsvSource({
    "EQUAL, 1, 02",
    "NOT_EQUAL, 02, 1",
    "LESS, 0, 12",
    "LESS_OR_EQUAL, 01, 2",
    "GREATER, 2, 01",
    "GREATER_OR_EQUAL, 12, 0"
  })
  void nullPassesNeitherAComparisonNorItsNegation(
      Comparison comparison, String rows, String others) {
    Condition condition = number(NUMBER, comparison, 5);
    assertThat(passing(condition)).isEqualTo(rows);
    assertThat(passing(new Condition.Not(condition))).isEqualTo(others);
  }

  @Test
  void theLiteralDecidesBetweenNumberAndText() {
    assertThat(passing(number(TEXT, Comparison.GREATER, 9))).isEqualTo("1");
    assertThat(passing(new Condition.CompareText(TEXT, Comparison.GREATER, "9"))).isEqualTo("2");
    assertThat(passing(new Condition.CompareText(NUMBER, Comparison.GREATER, "40")))
        .isEqualTo("12");
  }

  @Test
  void negationFollowsThreeValuedLogic() {
    Condition unknownInRowTwo = number(TEXT, Comparison.EQUAL, 9);
    Condition small = number(NUMBER, Comparison.LESS, 5);

    assertThat(passing(new Condition.Not(new Condition.And(unknownInRowTwo, small))))
        .isEqualTo("12");
    assertThat(passing(new Condition.Not(new Condition.Or(unknownInRowTwo, small)))).isEqualTo("1");
    assertThat(passing(new Condition.Not(new Condition.IsNull(TEXT)))).isEqualTo("012");
  }

  @Test
  void stopsAsSoonAsTheOutcomeIsCertain() {
    Condition either =
        new Condition.Or(number(NUMBER, Comparison.LESS, 5), new Condition.IsNull(TEXT));
    RecordTest test = RecordTests.compile(either, relation.schema()::column);
    List<String> examined = new ArrayList<>();
    test.passes(relation.page(0), relation.start(0), field -> examined.add(field.name()));
    test.passes(relation.page(1), relation.start(1), field -> examined.add(field.name()));

    assertThat(examined).containsExactly("n", "n", "t").inOrder();
  }

  private static Condition number(int column, Comparison comparison, long value) {
    return new Condition.CompareNumber(column, comparison, BigDecimal.valueOf(value));
  }

  /** The numbers of the rows that pass, as digits. */
  private String passing(Condition condition) {
    RecordTest test = RecordTests.compile(condition, relation.schema()::column);
    return IntStream.range(0, relation.size())
        .filter(row -> test.passes(relation.page(row), relation.start(row)))
        .mapToObj(Integer::toString)
        .collect(joining());
  }
}
