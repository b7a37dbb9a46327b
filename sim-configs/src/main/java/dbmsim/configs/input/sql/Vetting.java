package dbmsim.configs.input.sql;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Ascii;
import com.google.common.collect.Lists;
import dbmsim.core.Suggestions;
import dbmsim.core.relation.Dates;
import java.util.Arrays;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.JoinConditionType;
import org.apache.calcite.sql.SqlBasicTypeNameSpec;
import org.apache.calcite.sql.SqlBinaryStringLiteral;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlIntervalLiteral;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlUnknownLiteral;
import org.apache.calcite.sql.SqlUnresolvedFunction;
import org.apache.calcite.sql.fun.SqlCase;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.util.SqlShuttle;
import org.jspecify.annotations.Nullable;

/**
 * Goes through a parsed query before Calcite validates it. It refuses, with their place, the things
 * that cannot be lowered, and puts our functions in place of those that Calcite reads otherwise.
 */
final class Vetting extends SqlShuttle {
  private final SqlText sql;

  Vetting(SqlText sql) {
    this.sql = sql;
  }

  @Override
  public SqlNode visit(SqlDynamicParam parameter) {
    throw sql.error(parameter, SqlText.unsupported("parameters (?)"));
  }

  @Override
  public SqlNode visit(SqlLiteral literal) {
    if (literal instanceof SqlUnknownLiteral tagged) {
      if (!tagged.tag.equals("DATE")) {
        throw sql.error(literal, SqlText.unsupported("times of day") + " Compare them as text.");
      }
      requireDate(sql, literal, tagged.getValue());
    } else if (literal instanceof SqlBinaryStringLiteral) {
      throw sql.error(literal, SqlText.unsupported("binary strings"));
    } else if (literal.getValue() instanceof SqlIntervalLiteral.IntervalValue interval
        && !interval.getIntervalQualifier().timeUnitRange.name().matches("YEAR|MONTH|DAY")) {
      throw sql.error(literal, SqlText.unsupported("intervals other than YEAR, MONTH and DAY"));
    } else if (literal.getValue() instanceof SqlIntervalLiteral.IntervalValue interval) {
      return anyLength(interval, literal.getParserPosition());
    }
    return literal;
  }

  /** The standard allows an interval two digits unless it says otherwise. */
  private static SqlNode anyLength(SqlIntervalLiteral.IntervalValue interval, SqlParserPos place) {
    SqlIntervalQualifier unit =
        new SqlIntervalQualifier(
            interval.getIntervalQualifier().getStartUnit(),
            7,
            null,
            RelDataType.PRECISION_NOT_SPECIFIED,
            place);
    return SqlLiteral.createInterval(
        interval.getSign(), interval.getIntervalLiteral(), unit, place);
  }

  static void requireDate(SqlText sql, SqlNode at, String text) {
    if (!Dates.isDate(text)) {
      throw sql.error(at, "'" + text + "' is not a date. Write one as '1998-12-31'.");
    }
  }

  @Override
  public @Nullable SqlNode visit(SqlCall written) {
    SqlCall call = (SqlCall) requireNonNull(super.visit(written));
    SqlParserPos place = call.getParserPosition();
    SqlOperator operator = call.getOperator();
    if (operator instanceof SqlUnresolvedFunction) {
      return function(call);
    }
    checkOperands(call);
    return switch (call.getKind()) {
      case CAST -> cast(call);
      case EXISTS -> withoutLimit(call);
      case FILTER -> filtered(call);
      case DIVIDE -> Functions.DIVIDE.createCall(place, call.getOperandList());
      case MOD -> Functions.REMAINDER.createCall(place, call.getOperandList());
      case EXTRACT -> extract(call);
      case POSITION -> position(call);
      case INTERVAL -> visit(interval(call));
      default ->
          operator.equals(SqlStdOperatorTable.SUBSTRING)
              ? own("substring", call, call.getOperandList())
              : call;
    };
  }

  private void checkOperands(SqlCall call) {
    if (call.isA(SqlKind.BINARY_COMPARISON) && call.operand(0).getKind() == SqlKind.ROW) {
      throw sql.error(call, SqlText.unsupported("comparing rows") + " Compare each value.");
    } else if (call.getKind() == SqlKind.LIKE
        && call.operandCount() > 2
        && !(call.operand(2) instanceof SqlCharStringLiteral escape
            && escape.getValueAs(String.class).matches("\\p{ASCII}"))) {
      throw sql.error(call.<SqlNode>operand(2), "ESCAPE takes one ASCII character in quotes.");
    } else if (call instanceof SqlJoin join && shares(join) && mergesColumns(join.getLeft())) {
      // Calcite would compare the first table's column, and not the merged one.
      throw sql.error(
          join.getRight(),
          SqlText.unsupported("USING after a RIGHT or FULL JOIN with USING") + " Write ON.");
    } else if (call instanceof SqlOrderBy slice) {
      for (SqlNode count : Arrays.asList(slice.offset, slice.fetch)) {
        if (count != null && !count.toString().matches("\\d{1,18}")) {
          throw sql.error(count, "LIMIT and OFFSET take a whole number of up to 18 digits.");
        }
      }
    }
  }

  private static boolean shares(SqlJoin join) {
    return join.isNatural() || join.getConditionType() == JoinConditionType.USING;
  }

  private static boolean mergesColumns(SqlNode from) {
    return from instanceof SqlJoin join
        && ((shares(join) && join.getJoinType().generatesNullsOnLeft())
            || mergesColumns(join.getLeft()));
  }

  /** Whether there are rows does not depend on their order, or on a limit other than 0. */
  private static SqlNode withoutLimit(SqlCall exists) {
    return exists.operand(0) instanceof SqlOrderBy slice
            && slice.offset == null
            && !String.valueOf(slice.fetch).matches("0+")
        ? exists.getOperator().createCall(exists.getParserPosition(), slice.query)
        : exists;
  }

  private SqlNode function(SqlCall call) {
    String name = Ascii.toLowerCase(call.getOperator().getName());
    if (!Functions.names().contains(name)) {
      throw sql.error(
          call,
          SqlText.unsupported("a function called '" + name + "'")
              + " "
              + Suggestions.hint(name, Functions.names()));
    } else if (Functions.AGGREGATES.contains(name) && call.operandCount() != 1) {
      throw sql.error(call, name + " takes one argument, as in " + name + "(qty).");
    } else if (name.equals("date")
        && call.operandCount() == 1
        && call.operand(0) instanceof SqlCharStringLiteral text) {
      requireDate(sql, text, text.getValueAs(String.class));
    }
    return name.equals("coalesce")
        ? Functions.FIRST_VALUE.createCall(call.getParserPosition(), call.getOperandList())
        : call;
  }

  /** {@code INTERVAL 3 DAY} as {@code INTERVAL '3' DAY}. */
  private SqlLiteral interval(SqlCall call) {
    return SqlLiteral.createInterval(
        1, call.operand(0).toString(), call.operand(1), call.getParserPosition());
  }

  private SqlNode position(SqlCall call) {
    if (call.operandCount() != 2) {
      throw sql.error(call, SqlText.unsupported("FROM in POSITION"));
    }
    return own("instr", call, Lists.reverse(call.getOperandList()));
  }

  private SqlNode extract(SqlCall call) {
    SqlIntervalQualifier unit = call.operand(0);
    String name = unit.timeFrameName == null ? unit.timeUnitRange.name() : unit.timeFrameName;
    if (!name.matches("(?i)YEAR|MONTH|DAY")) {
      throw sql.error(unit, SqlText.unsupported("EXTRACT of other than YEAR, MONTH and DAY"));
    }
    return own(name, call, List.of(call.<SqlNode>operand(1)));
  }

  /** Aggregates pass over NULL, so {@code f(x) FILTER (WHERE c)} is f of x if c, else NULL. */
  private SqlNode filtered(SqlCall call) {
    SqlParserPos place = call.getParserPosition();
    if (!(call.operand(0) instanceof SqlCall aggregate)
        || !Functions.AGGREGATES.contains(Ascii.toLowerCase(aggregate.getOperator().getName()))) {
      throw sql.error(call, "FILTER must follow an aggregate, such as count(*).");
    }
    SqlNode value =
        aggregate.operand(0) instanceof SqlIdentifier name && name.isStar()
            ? number(1, call)
            : aggregate.operand(0);
    SqlNode chosen =
        new SqlCase(
            place,
            null,
            SqlNodeList.of(call.<SqlNode>operand(1)),
            SqlNodeList.of(value),
            SqlLiteral.createNull(place));
    return aggregate.getOperator().createCall(aggregate.getFunctionQuantifier(), place, chosen);
  }

  private SqlNode cast(SqlCall call) {
    SqlNode value = call.operand(0);
    if (!(call.operand(1) instanceof SqlDataTypeSpec spec)) {
      throw sql.error(call, SqlText.unsupported("a CAST to an interval"));
    }
    String type = Ascii.toUpperCase(spec.getTypeName().toString());
    int precision = -1;
    int scale = 0;
    if (spec.getTypeNameSpec() instanceof SqlBasicTypeNameSpec basic) {
      precision = basic.getPrecision();
      scale = Math.max(0, basic.getScale());
    }
    SqlParserPos place = call.getParserPosition();
    return switch (type) {
      case "TINYINT", "SMALLINT", "INTEGER", "BIGINT" -> Functions.TO_INT.createCall(place, value);
      case "DECIMAL", "REAL", "FLOAT", "DOUBLE" ->
          precision < 0 || !type.equals("DECIMAL")
              ? Functions.TO_DECIMAL.createCall(place, value)
              : Functions.TO_DECIMAL.createCall(place, value, number(scale, call));
      case "CHAR", "VARCHAR", "TEXT" ->
          precision < 0
              ? own("text", call, List.of(value))
              : own("left", call, List.of(value, number(precision, call)));
      case "DATE" -> function(own("date", call, List.of(value)));
      default ->
          throw sql.error(
              spec,
              SqlText.unsupported("the type " + type)
                  + " "
                  + Suggestions.hint(type, List.of("INTEGER", "DECIMAL", "VARCHAR", "DATE")));
    };
  }

  private static SqlCall own(String name, SqlCall at, List<SqlNode> operands) {
    return Functions.named(name).orElseThrow().createCall(at.getParserPosition(), operands);
  }

  private static SqlNode number(int value, SqlNode at) {
    return SqlLiteral.createExactNumeric(Integer.toString(value), at.getParserPosition());
  }
}
