package dbmsim.configs.input.sql;

import dbmsim.configs.input.sql.RandomSql.Kind;
import dbmsim.configs.input.sql.RandomSql.Name;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;

/** The expressions and conditions of {@link RandomSql}. */
record RandomSqlValues(Random random, RandomSql queries) {
  /** A cell of a table. */
  static String cell(Random random, Kind kind) {
    return switch (kind) {
      case INT -> Integer.toString(random.nextInt(5) - 1);
      case DECIMAL -> Double.toString((random.nextInt(9) - 2) / 4.0);
      case TEXT -> List.of("a", "ab", "B", "ba", "abc", "é'", "a%").get(random.nextInt(7));
      case DATE -> LocalDate.of(1999, 12, 30).plusDays(random.nextInt(4) * 20L).toString();
    };
  }

  String constant(Kind kind) {
    String cell = cell(random, kind);
    return switch (kind) {
      case INT, DECIMAL -> cell.startsWith("-") ? "(" + cell + ")" : cell;
      case TEXT -> "'" + cell.replace("'", "''") + "'";
      case DATE -> "‹date ›'" + cell + "'";
    };
  }

  String column(Kind kind, List<Name> names) {
    List<Name> fitting = names.stream().filter(name -> name.kind() == kind).toList();
    // A bare number in some places would be a column's position.
    return fitting.isEmpty()
        ? "coalesce(" + constant(kind) + ", null)"
        : fitting.get(random.nextInt(fitting.size())).text();
  }

  /** A value, with subqueries nested at most so deep. */
  String value(Kind kind, List<Name> names, int depth) {
    int choice = random.nextInt(20);
    if (choice < 11) {
      return column(kind, names);
    } else if (choice < 13) {
      return constant(kind);
    } else if (choice < 15 && queries.mayNest(depth)) {
      return "(" + queries.scalar(kind, outer(names), depth) + ")";
    }
    String one = value(kind, names, depth);
    String other = value(kind, names, 0);
    return switch (random.nextInt(9)) {
      case 0 -> "case when %s then %s else %s end".formatted(condition(names, depth), one, other);
      case 1 -> "case %s when %s then %s end".formatted(column(kind, names), other, one);
      case 2 -> queries.pick("coalesce", "nullif") + "(" + one + ", " + other + ")";
      default -> calculated(kind, one, other, names);
    };
  }

  private String calculated(Kind kind, String one, String other, List<Name> names) {
    String text = column(Kind.TEXT, names);
    String whole = column(Kind.INT, names);
    String date = column(Kind.DATE, names);
    return switch (kind) {
      case INT ->
          queries.pick(
              "(" + one + queries.pick(" + ", " - ", " * ", " / ", " % ") + other + ")",
              "(" + one + " - " + other + " * " + whole + ")",
              queries.pick("abs(", "-(") + one + ")",
              queries.pick("length(" + text + ")", "instr(" + text + ", 'b')"),
              "cast(" + column(Kind.DECIMAL, names) + " * 3 as integer)",
              "‹extract(month from ›«cast(strftime('%m', »" + date + "«) as integer»)");
      case DECIMAL ->
          queries.pick(
              "(" + one + queries.pick(" + ", " - ", " * ") + queries.pick(other, whole) + ")",
              "(" + whole + " / 2.0)",
              "round(" + one + ")",
              "cast(" + whole + " as real)");
      case TEXT ->
          queries.pick(
              "(" + one + " || " + queries.pick(other, whole) + ")",
              queries.pick("upper(", "lower(", "trim(") + one + ")",
              "substr(" + one + queries.pick(", 1, 2)", ", -1)", ", 1)"),
              "replace(" + one + ", 'a', 'bb')",
              "cast(" + whole + " as text)");
      case DATE -> "‹(›«date(»" + one + "‹ + interval '20' day›«, '+20 days'»)";
    };
  }

  String condition(List<Name> names, int depth) {
    Kind kind = random.nextBoolean() ? Kind.INT : queries.pick(Kind.values());
    if (queries.mayNest(depth) && random.nextInt(5) < 2) {
      return nested(kind, names, depth);
    }
    String one = value(kind, names, depth);
    String not = queries.pick("", "not ");
    return switch (random.nextInt(14)) {
      case 0, 1, 2 ->
          "("
              + condition(names, depth)
              + queries.pick(" and ", " or ", " or ")
              + condition(names, depth)
              + ")";
      case 3 -> "not (" + condition(names, depth) + ")";
      case 4 -> one + " is " + not + "null";
      case 5 ->
          "%s %sin (%s, %s)"
              .formatted(
                  one,
                  not,
                  constant(kind),
                  queries.pick(constant(kind), "null", column(kind, names)));
      case 6 -> "%s %sbetween %s and %s".formatted(one, not, constant(kind), column(kind, names));
      case 7 ->
          "%s %slike %s"
              .formatted(
                  column(Kind.TEXT, names), not, queries.pick("'a%'", "'_b%'", "'%!%' escape '!'"));
      case 8 -> "((" + condition(names, depth) + ") is " + not + queries.pick("true)", "false)");
      case 9 -> one + " is " + not + "distinct from " + column(kind, names);
      default ->
          one
              + queries.pick(" = ", " <> ", " < ", " <= ", " > ", " >= ")
              + value(kind == Kind.DECIMAL && random.nextBoolean() ? Kind.INT : kind, names, depth);
    };
  }

  private String nested(Kind kind, List<Name> names, int depth) {
    String not = queries.pick("", "not ");
    List<Name> outer = outer(names);
    return switch (random.nextInt(8)) {
      case 0, 1 -> not + "exists (" + queries.query(queries.kinds(), outer, depth) + ")";
      case 2, 3 ->
          "%s %sin (%s)"
              .formatted(value(kind, names, 0), not, queries.query(List.of(kind), outer, depth));
      case 4 ->
          "(%s, %s) %sin (%s)"
              .formatted(
                  column(kind, names),
                  column(Kind.INT, names),
                  not,
                  queries.query(List.of(kind, Kind.INT), outer, depth));
      case 5 -> quantified(kind, outer, depth);
      default ->
          "%s %s (%s)"
              .formatted(
                  column(kind, names),
                  queries.pick("=", "<", ">="),
                  queries.scalar(kind, outer, depth));
    };
  }

  /** SQLite lacks ANY and ALL, so it is given their definition. */
  private String quantified(Kind kind, List<Name> names, int depth) {
    String test = column(kind, names) + queries.pick(" < ", " >= ", " <> ", " = ");
    boolean all = random.nextBoolean();
    String query = queries.query(List.of(kind), names, depth);
    // The greatest of true, unknown and false, or for ALL the least.
    String truth = all ? "ifnull(min(%s), 2)" : "ifnull(max(%s), 0)";
    return "‹%s%s (›«(select nullif(%s, 1) / 2 from (»%s«)»)"
        .formatted(
            new RandomSql.Text(test, false).ours(),
            all ? "all" : "any",
            truth.formatted("ifnull(2 * (" + new RandomSql.Text(test, false).sqlites() + "c0), 1)"),
            query);
  }

  /** What a subquery may use. An aggregate of the outer query is left out, as SQLite refuses it. */
  private List<Name> outer(List<Name> names) {
    return random.nextInt(5) == 0
        ? List.of()
        : names.stream().filter(name -> !name.text().contains("(")).toList();
  }
}
