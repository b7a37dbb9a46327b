package dbmsim.core.plan;

import com.google.common.collect.ImmutableList;
import dbmsim.core.query.AggregateFunction;
import dbmsim.core.query.Computation;
import dbmsim.core.query.Query;
import dbmsim.core.query.TextNumbers;
import dbmsim.core.relation.Column;
import dbmsim.core.relation.Schema;
import dbmsim.core.relation.Spelling;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Builds the folds that more than one operator needs, and division from them. */
final class Folds {
  private static final String DIVIDE = "divide";

  private Folds() {}

  /** A fold of one operand. */
  static Step of(String operator, Step.Operand source, Rule rule, Schema schema) {
    return new Step.Fold(operator, source, Optional.empty(), rule, schema);
  }

  static Planned project(String operator, Planned from, List<Integer> columns) {
    RecordMap output = RecordMap.of(from.fields(columns));
    Rule rule = new Rule.One(Rule.Presence.EITHER, output);
    return Planned.whole(of(operator, from.groupedBy(columns), rule, output.schema()));
  }

  static Step matching(String operator, Step.Operand source, Step.Operand target, boolean flagged) {
    Schema schema = source.step().schema();
    return new Step.Fold(
        operator,
        source,
        Optional.of(target),
        new Rule.Matching(schema, source.key(), flagged),
        flagged ? Planned.withInteger(schema, "matched") : schema);
  }

  /**
   * An aggregate, whose {@code schema} has the columns of {@code by} and then the computed ones.
   */
  static Planned aggregate(
      String operator, Planned from, List<Integer> by, List<Computation> compute, Schema schema) {
    ImmutableList.Builder<Rule.Term> terms = ImmutableList.builder();
    for (int i = 0; i < compute.size(); i++) {
      Computation computation = compute.get(i);
      Optional<Column> input = computation.column().stream().mapToObj(from::field).findAny();
      Optional<Spelling> spelling = computation.numbers().map(TextNumbers::spelling);
      // The evaluator refuses a group with several rows, and the least of one is that one.
      AggregateFunction function =
          computation.function() == AggregateFunction.SINGLE
              ? AggregateFunction.MIN
              : computation.function();
      terms.add(new Rule.Term(function, input, spelling, schema.column(by.size() + i)));
    }
    Rule rule = new Rule.Aggregate(RecordMap.of(from.fields(by)), terms.build(), schema);
    return Planned.whole(of(operator, from.groupedBy(by), rule, schema));
  }

  /**
   * Divides by counting: a quotient must occur with as many different rows of the divisor as the
   * divisor has. Rows that match nothing count as 0, so an empty divisor keeps every quotient.
   */
  static Planned divide(Query.Divide divide, Planned dividend, Planned divisor) {
    Step.Operand pairs = project(DIVIDE, dividend, dividend.columns()).groupedBy(divide.key());
    Planned flagged =
        Planned.whole(matching(DIVIDE, pairs, divisor.groupedBy(divisor.columns()), true));
    OptionalInt flag = OptionalInt.of(dividend.columns().size());
    Planned found =
        tally(flagged, divide.quotient(), new Computation("found", AggregateFunction.SUM, flag));
    Planned required =
        tally(
            project(DIVIDE, divisor, divisor.columns()),
            List.of(),
            new Computation("required", AggregateFunction.COUNT, OptionalInt.empty()));
    int sum = divide.quotient().size();
    Step complete =
        matching(DIVIDE, found.groupedBy(List.of(sum)), required.groupedBy(List.of(0)), false);
    return found.then(complete).keeping(column -> column < sum);
  }

  private static Planned tally(Planned from, List<Integer> by, Computation computation) {
    Schema.Builder schema = Schema.builder();
    from.fields(by).forEach(field -> schema.add(field.name(), field));
    computation.addTo(schema, from.schema());
    return aggregate(DIVIDE, from, by, List.of(computation), schema.build());
  }
}
