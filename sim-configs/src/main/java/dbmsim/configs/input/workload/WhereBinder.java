package dbmsim.configs.input.workload;

import com.google.common.base.Ascii;
import dbmsim.configs.input.condition.ConditionParser;
import dbmsim.configs.input.condition.Expression;
import dbmsim.configs.input.condition.Expression.Token;
import dbmsim.configs.input.yaml.Node;
import dbmsim.core.query.Condition;
import dbmsim.core.relation.Spelling;
import java.math.BigDecimal;
import java.util.function.IntFunction;

/**
 * Turns a selection's {@code where} into a condition on the columns of {@code heading}.
 *
 * @param spellings how numbers are written in the column with a given index
 */
record WhereBinder(Node where, Heading heading, BigDecimal scale, IntFunction<Spelling> spellings) {
  Condition bind() {
    return bind(
        ConditionParser.parse(where.asText(), ConditionParser.Subject.COLUMN, where::error));
  }

  private Condition bind(Expression expression) {
    if (expression instanceof Expression.And and) {
      return new Condition.And(bind(and.left()), bind(and.right()));
    } else if (expression instanceof Expression.Or or) {
      return new Condition.Or(bind(or.left()), bind(or.right()));
    } else if (expression instanceof Expression.Not not) {
      return new Condition.Not(bind(not.operand()));
    } else if (expression instanceof Expression.IsNull isNull) {
      return new Condition.IsNull(column((Token) isNull.operand()));
    }
    return compare((Expression.Compare) expression);
  }

  private Condition compare(Expression.Compare compare) {
    int column = column((Token) compare.left());
    if (!(compare.right() instanceof Token value) || value.kind() == Token.Kind.NUMBER) {
      return new Condition.CompareNumber(
          column, compare.comparison(), number(compare.right()), spellings.apply(column));
    }
    boolean bare = value.kind() == Token.Kind.WORD;
    if (value.text().isEmpty() || (bare && Ascii.equalsIgnoreCase(value.text(), "null"))) {
      throw where.error(
          value.at("an empty cell compares with nothing. Use 'is null' or 'is not null'."));
    } else if (bare) {
      throw where.error(value.insteadOf("a number, or text in 'single quotes'"));
    }
    return new Condition.CompareText(column, compare.comparison(), value.text());
  }

  private int column(Token name) {
    return heading.find(name.text(), cause -> where.error(name.at(cause)));
  }

  private BigDecimal number(Expression value) {
    return value instanceof Expression.Scaled scaled
        ? number(scaled.number()).multiply(scale)
        : new BigDecimal(((Token) value).text());
  }
}
