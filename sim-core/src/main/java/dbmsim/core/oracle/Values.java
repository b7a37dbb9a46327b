package dbmsim.core.oracle;

import dbmsim.core.query.AggregateFunction;
import dbmsim.core.query.Computation;
import dbmsim.core.query.Query;
import dbmsim.core.query.SortKey;
import dbmsim.core.relation.ColumnType;
import dbmsim.core.relation.Digits;
import dbmsim.core.relation.Schema;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/** Orders and sums cells by what their texts spell. */
final class Values {
  static final Comparator<String> BY_CODE_POINT =
      Comparator.comparing(cell -> cell.codePoints().toArray(), Arrays::compare);
  static final Comparator<String> BY_NUMBER = Comparator.comparing(BigDecimal::new);

  private Values() {}

  /** The order in which {@code distinct} chooses among rows that have no order of their own. */
  static Comparator<Integer> rowOrder(Rows rows, Schema schema) {
    return (a, b) -> {
      for (int column = 0; column < schema.size(); column++) {
        String x = rows.cell(a, column);
        String y = rows.cell(b, column);
        if (!x.equals(y)) {
          boolean integers =
              schema.column(column).type() == ColumnType.INT && !x.isEmpty() && !y.isEmpty();
          return (integers ? BY_NUMBER : BY_CODE_POINT).compare(x, y);
        }
      }
      return 0;
    };
  }

  /** The order of a sort: by its keys, and then by all columns. */
  static Comparator<Integer> sortOrder(Rows rows, Query.Sort sort) {
    Schema schema = sort.schema();
    List<SortKey> keys = new ArrayList<>(sort.by());
    for (int column = 0; column < schema.size(); column++) {
      keys.add(new SortKey(column, false, true));
    }
    return (a, b) -> {
      for (SortKey key : keys) {
        String x = rows.cell(a, key.column());
        String y = rows.cell(b, key.column());
        if (x.isEmpty() != y.isEmpty()) {
          return x.isEmpty() == key.nullsFirst() ? -1 : 1;
        }
        if (!x.equals(y)) {
          int order =
              (schema.column(key.column()).type().isNumeric() ? BY_NUMBER : BY_CODE_POINT)
                  .compare(x, y);
          return key.descending() ? -order : order;
        }
      }
      return 0;
    };
  }

  /** A computation's value for one group of rows. */
  static String compute(Computation computation, Rows rows, Schema schema, List<Integer> group) {
    if (computation.column().isEmpty()) {
      return Integer.toString(group.size());
    }
    int column = computation.column().getAsInt();
    List<String> cells =
        group.stream().map(row -> rows.cell(row, column)).filter(cell -> !cell.isEmpty()).toList();
    if (cells.isEmpty() && computation.function() != AggregateFunction.COUNT) {
      return "";
    }
    Function<String, BigDecimal> value =
        cell ->
            computation
                .numbers()
                .map(numbers -> Numerals.read(cell, numbers.spelling()).orElseThrow())
                .orElseGet(() -> new BigDecimal(cell));
    Comparator<String> order =
        schema.column(column).type().isNumeric() || computation.numbers().isPresent()
            ? Comparator.comparing(value).thenComparing(BY_CODE_POINT)
            : BY_CODE_POINT;
    return switch (computation.function()) {
      case COUNT -> Integer.toString(cells.size());
      case MIN, SINGLE -> Collections.min(cells, order);
      case MAX -> Collections.max(cells, order);
      case SUM -> Digits.text(sum(cells, value));
      case AVG ->
          Digits.text(
              sum(cells, value).divide(new BigDecimal(cells.size()), MathContext.DECIMAL64));
    };
  }

  private static BigDecimal sum(List<String> cells, Function<String, BigDecimal> value) {
    return cells.stream().map(value).reduce(BigDecimal.ZERO, BigDecimal::add);
  }
}
