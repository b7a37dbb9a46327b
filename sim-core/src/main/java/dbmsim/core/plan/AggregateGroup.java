package dbmsim.core.plan;

import dbmsim.core.query.AggregateFunction;
import dbmsim.core.relation.Column;
import dbmsim.core.relation.ColumnType;
import dbmsim.core.relation.Digits;
import dbmsim.core.relation.RecordSink;
import dbmsim.core.relation.Spelling;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Optional;

/** An aggregate's state for one key: the result record so far, and each term's count and sum. */
final class AggregateGroup implements Group {
  private final Rule.Aggregate rule;
  private final byte[] result;
  private final long[] counts;
  private final BigDecimal[] sums;
  private boolean hasKey;

  AggregateGroup(Rule.Aggregate rule) {
    this.rule = rule;
    result = new byte[rule.schema().width()];
    counts = new long[rule.terms().size()];
    sums = new BigDecimal[counts.length];
    Arrays.fill(sums, BigDecimal.ZERO);
  }

  @Override
  public void source(byte[] bytes, int record, RecordSink out) {
    if (!hasKey) {
      hasKey = true;
      rule.by().apply(bytes, record, result);
    }
    for (int i = 0; i < counts.length; i++) {
      Optional<Column> input = rule.terms().get(i).input();
      if (input.isEmpty()) {
        counts[i]++;
      } else if (!input.get().isNull(bytes, record)) {
        counts[i]++;
        take(i, input.get(), bytes, record);
      }
    }
  }

  @Override
  public void close(RecordSink out) {
    if (!hasKey && !rule.givesRowWhenEmpty()) {
      return;
    }
    for (int i = 0; i < counts.length; i++) {
      AggregateFunction function = rule.terms().get(i).function();
      Column output = rule.terms().get(i).output();
      if (function == AggregateFunction.COUNT) {
        output.setInteger(result, 0, counts[i]);
      } else if (counts[i] == 0) {
        output.setText(result, 0, "");
      } else if (function == AggregateFunction.SUM) {
        output.setText(result, 0, Digits.text(sums[i]));
      } else if (function == AggregateFunction.AVG) {
        BigDecimal mean = sums[i].divide(BigDecimal.valueOf(counts[i]), MathContext.DECIMAL64);
        output.setText(result, 0, Digits.text(mean));
      }
    }
    out.accept(result, 0);
  }

  private void take(int term, Column input, byte[] bytes, int record) {
    AggregateFunction function = rule.terms().get(term).function();
    Column output = rule.terms().get(term).output();
    if (function == AggregateFunction.SUM || function == AggregateFunction.AVG) {
      sums[term] = sums[term].add(number(term, input, bytes, record));
    } else if (function != AggregateFunction.COUNT) {
      int sign = function == AggregateFunction.MIN ? -1 : 1;
      if (counts[term] == 1 || sign * compare(term, input, bytes, record, output) > 0) {
        System.arraycopy(bytes, record + input.offset(), result, output.offset(), input.width());
      }
    }
  }

  /** Equal numbers, such as 7 and 007, go by their text, so that the rows' order has no effect. */
  private int compare(int term, Column input, byte[] bytes, int record, Column output) {
    int order =
        input.type() == ColumnType.DECIMAL || rule.terms().get(term).spelling().isPresent()
            ? number(term, input, bytes, record).compareTo(number(term, output, result, 0))
            : 0;
    return order != 0 ? order : Groups.compare(input, bytes, record, output, result, 0);
  }

  private BigDecimal number(int term, Column field, byte[] bytes, int record) {
    Optional<Spelling> spelling = rule.terms().get(term).spelling();
    if (spelling.isPresent()) {
      // Only a fault in the machine can spoil a cell, and verification then tells.
      return spelling.get().parse(field.text(bytes, record)).orElse(BigDecimal.ZERO);
    }
    return field.type() == ColumnType.INT
        ? BigDecimal.valueOf(field.integer(bytes, record))
        : new BigDecimal(field.text(bytes, record));
  }
}
