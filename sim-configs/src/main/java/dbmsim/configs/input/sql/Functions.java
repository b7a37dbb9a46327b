package dbmsim.configs.input.sql;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import dbmsim.core.query.Operation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlBinaryOperator;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.apache.calcite.sql.SqlOperatorTable;
import org.apache.calcite.sql.SqlSyntax;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.InferTypes;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlOperandTypeChecker;
import org.apache.calcite.sql.type.SqlReturnTypeInference;
import org.apache.calcite.sql.type.SqlTypeFamily;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeTransforms;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlNameMatcher;
import org.jspecify.annotations.Nullable;

/**
 * The functions that a query may call. Calcite learns only their types, so it cannot fold or
 * rewrite a call by rules that are not ours. Each may give NULL.
 */
final class Functions implements SqlOperatorTable {
  /** A function, and how the workload's language writes a call of it with given arguments. */
  static final class Scalar extends SqlFunction {
    private final Function<List<String>, String> writer;

    private Scalar(
        String name,
        SqlReturnTypeInference result,
        SqlOperandTypeChecker operands,
        Function<List<String>, String> writer) {
      super(
          name,
          SqlKind.OTHER_FUNCTION,
          result.andThen(SqlTypeTransforms.FORCE_NULLABLE),
          null,
          operands,
          SqlFunctionCategory.SYSTEM);
      this.writer = writer;
    }

    String write(List<String> arguments) {
      return writer.apply(arguments);
    }
  }

  private static final SqlReturnTypeInference TEXT = ReturnTypes.explicit(SqlTypeName.VARCHAR);
  private static final SqlReturnTypeInference INT = ReturnTypes.explicit(SqlTypeName.BIGINT);
  private static final SqlReturnTypeInference DATE = ReturnTypes.explicit(SqlTypeName.DATE);
  private static final SqlReturnTypeInference DECIMAL =
      call -> Types.decimal(call.getTypeFactory());

  /** Whole if all operands are. */
  private static final SqlReturnTypeInference NUMBER =
      call ->
          (call.collectOperandTypes().stream().allMatch(SqlTypeUtil::isIntType) ? INT : DECIMAL)
              .inferReturnType(call);

  /** Unlike Calcite's own, these can give NULL for operands that are not: a divisor of zero. */
  static final SqlOperator DIVIDE = division("/");

  static final SqlOperator REMAINDER = division("%");

  /** What a CAST becomes. Those that Calcite adds by itself then never round or cut. */
  static final Scalar TO_INT = scalar("$CAST", INT, "A", a -> "div(number(" + a.get(0) + "), 1)");

  static final Scalar TO_DECIMAL =
      scalar("$CAST ", DECIMAL, "Nn", a -> a.size() == 1 ? "(" + a.get(0) + ")" : call("round", a));

  /** Stands for COALESCE, whose name is left to Calcite's own, which a join's USING needs. */
  static final Scalar FIRST_VALUE =
      new Scalar("ifnull", Functions::either, OperandTypes.ONE_OR_MORE, a -> call("coalesce", a));

  private static final String REST = Integer.toString(Operation.LARGEST_COUNT);

  private static final ImmutableList<SqlOperator> OWN =
      ImmutableList.of(
          DIVIDE,
          REMAINDER,
          TO_INT,
          TO_DECIMAL,
          plain("abs", NUMBER, "N"),
          plain("floor", NUMBER, "N"),
          plain("ceil", NUMBER, "N"),
          scalar("ceiling", NUMBER, "N", a -> call("ceil", a)),
          plain("mod", NUMBER, "NN"),
          scalar("round", NUMBER, "Nn", a -> call("round", padded(a, 2, "0"))),
          plain("text", TEXT, "A"),
          plain("upper", TEXT, "A"),
          plain("lower", TEXT, "A"),
          plain("length", INT, "A"),
          scalar("char_length", INT, "A", a -> call("length", a)),
          scalar("character_length", INT, "A", a -> call("length", a)),
          plain("instr", INT, "AA"),
          plain("replace", TEXT, "AAA"),
          scalar("ltrim", TEXT, "Aa", a -> call("ltrim", padded(a, 2, "' '"))),
          scalar("rtrim", TEXT, "Aa", a -> call("rtrim", padded(a, 2, "' '"))),
          scalar("substring", TEXT, "ANn", a -> call("substring", padded(a, 3, REST))),
          scalar("substr", TEXT, "ANn", Functions::substr),
          scalar("left", TEXT, "AN", a -> call("substring", List.of(a.get(0), "1", a.get(1)))),
          scalar("right", TEXT, "AN", Functions::right),
          new Scalar("concat", TEXT, OperandTypes.ONE_OR_MORE, Functions::concat),
          plain("date", DATE, "A"),
          plain("year", INT, "A"),
          plain("month", INT, "A"),
          plain("day", INT, "A"),
          plain("add_days", DATE, "AN"),
          plain("add_months", DATE, "AN"),
          plain("days_between", INT, "AA"),
          FIRST_VALUE,
          new Scalar(
              "nullif",
              ReturnTypes.ARG0,
              OperandTypes.COMPARABLE_UNORDERED_COMPARABLE_UNORDERED,
              a -> call("nullif", a)));

  static final ImmutableSet<String> AGGREGATES = Tokens.words("avg count max min sum");

  /** The function that has this name, in any case. */
  static Optional<SqlOperator> named(String name) {
    return OWN.stream().filter(own -> own.getName().equalsIgnoreCase(name)).findFirst();
  }

  /** What a user may call. */
  static List<String> names() {
    return Stream.concat(
            Stream.concat(AGGREGATES.stream(), Stream.of("coalesce")),
            OWN.stream().map(SqlOperator::getName).filter(name -> name.matches("\\w+")))
        .toList();
  }

  @Override
  public void lookupOperatorOverloads(
      SqlIdentifier name,
      @Nullable SqlFunctionCategory category,
      SqlSyntax syntax,
      List<SqlOperator> found,
      SqlNameMatcher matcher) {
    Optional<SqlOperator> own = name.isSimple() ? named(name.getSimple()) : Optional.empty();
    if (own.isPresent()) {
      found.add(own.get());
      return;
    }
    List<SqlOperator> standard = new ArrayList<>();
    SqlStdOperatorTable.instance()
        .lookupOperatorOverloads(name, category, syntax, standard, matcher);
    // A bare name, such as user or pi, is a column and never a call.
    standard.removeIf(operator -> operator.getSyntax().name().startsWith("FUNCTION_ID"));
    found.addAll(standard);
  }

  @Override
  public List<SqlOperator> getOperatorList() {
    return OWN;
  }

  private static Scalar plain(String name, SqlReturnTypeInference result, String operands) {
    return scalar(name, result, operands, arguments -> call(name, arguments));
  }

  /** In {@code operands}, N is a number and A anything. The last is optional if in lower case. */
  private static Scalar scalar(
      String name,
      SqlReturnTypeInference result,
      String operands,
      Function<List<String>, String> writer) {
    List<SqlTypeFamily> families =
        operands
            .chars()
            .mapToObj(c -> c == 'N' || c == 'n' ? SqlTypeFamily.NUMERIC : SqlTypeFamily.ANY)
            .toList();
    return new Scalar(
        name,
        result,
        OperandTypes.family(families, i -> Character.isLowerCase(operands.charAt(i))),
        writer);
  }

  /** Values of different kinds give text, though a quoted text beside a date counts as a date. */
  private static RelDataType either(SqlOperatorBinding call) {
    List<RelDataType> types = call.collectOperandTypes();
    List<RelDataType> known = types.stream().filter(type -> !SqlTypeUtil.isNull(type)).toList();
    if (known.stream().map(RelDataType::getFamily).distinct().count() <= 1) {
      return requireNonNull(call.getTypeFactory().leastRestrictive(types));
    }
    boolean dates =
        known.stream()
            .allMatch(t -> SqlTypeUtil.isDate(t) || t.getSqlTypeName() == SqlTypeName.CHAR);
    return requireNonNull((dates ? DATE : TEXT).inferReturnType(call));
  }

  private static SqlOperator division(String sign) {
    return new SqlBinaryOperator(
        sign,
        SqlKind.OTHER,
        SqlStdOperatorTable.DIVIDE.getLeftPrec(),
        true,
        NUMBER.andThen(SqlTypeTransforms.FORCE_NULLABLE),
        InferTypes.FIRST_KNOWN,
        OperandTypes.NUMERIC_NUMERIC);
  }

  /** As in SQLite and Oracle, a negative start counts from the end. */
  private static String substr(List<String> arguments) {
    List<String> all = padded(arguments, 3, REST);
    if (!all.get(1).matches("\\d+")) {
      all.set(
          1,
          "case when (%2$s) < 0 then length(%1$s) + 1 + (%2$s) else %2$s end"
              .formatted(all.get(0), all.get(1)));
    }
    return call("substring", all);
  }

  private static String right(List<String> arguments) {
    return "substring(%1$s, length(%1$s) + 1 - (%2$s), %2$s)"
        .formatted(arguments.get(0), arguments.get(1));
  }

  /** Unlike {@code ||}, it passes over NULL. */
  private static String concat(List<String> arguments) {
    return arguments.stream()
        .map(argument -> "coalesce(" + argument + ", '')")
        .collect(joining(" || ", "(", ")"));
  }

  private static List<String> padded(List<String> arguments, int count, String last) {
    List<String> all = new ArrayList<>(arguments);
    if (all.size() < count) {
      all.add(last);
    }
    return all;
  }

  static String call(String name, List<String> arguments) {
    return name + "(" + String.join(", ", arguments) + ")";
  }
}
