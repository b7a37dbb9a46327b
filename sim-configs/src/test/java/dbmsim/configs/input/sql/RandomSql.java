package dbmsim.configs.input.sql;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Seeded queries that SQLite and dbmsim should read alike. They keep clear of where the two differ
 * on purpose: no text is ever empty, decimals are quarters, which floating point holds exactly, and
 * a scalar subquery never has two rows.
 */
final class RandomSql {
  enum Kind {
    INT,
    DECIMAL,
    TEXT,
    DATE
  }

  /** A column that an expression may use. */
  record Name(String text, Kind kind) {}

  /**
   * A query, as we are given it and as SQLite is. Parts for just one of them stand between marks.
   */
  record Text(String marked, boolean ordered) {
    String ours() {
      return marked.replaceAll("«[^»]*»|[‹›]", "");
    }

    String sqlites() {
      return marked.replaceAll("‹[^›]*›|[«»]", "");
    }
  }

  private record From(String text, List<Name> names) {}

  static final List<String> TABLES = List.of("r", "s", "t");
  static final List<Name> COLUMNS =
      List.of(
          new Name("a", Kind.INT),
          new Name("b", Kind.INT),
          new Name("value", Kind.DECIMAL),
          new Name("x", Kind.TEXT),
          new Name("day", Kind.DATE));

  private final Random random;
  private final RandomSqlValues values;
  private final Map<String, List<Kind>> views = new LinkedHashMap<>();
  private int aliases;

  /** The tables that may still be named, which keeps queries within the limits. */
  private int budget = 7;

  RandomSql(Random random) {
    this.random = random;
    values = new RandomSqlValues(random, this);
  }

  Text query() {
    String with = "";
    if (chance(8)) {
      List<Kind> kinds = kinds();
      with = "with w as (" + query(kinds, List.of(), 1) + ") ";
      views.put("w", kinds);
      budget = 4;
    }
    List<Kind> kinds = kinds();
    String body = with + query(kinds, List.of(), 3);
    return chance(3) ? new Text(body + order(kinds), true) : new Text(body, false);
  }

  boolean mayNest(int depth) {
    return depth > 0 && budget > 0;
  }

  /** A query with columns c0, c1 and so on of these kinds, which may use {@code outer}. */
  String query(List<Kind> kinds, List<Name> outer, int depth) {
    if (!mayNest(depth) || !chance(6)) {
      return select(kinds, outer, depth);
    }
    String left = select(kinds, outer, depth - 1);
    String right = select(kinds, outer, depth - 1);
    String operator =
        pick("union", "union all", "intersect", "except", "intersect all", "except all");
    if (!operator.matches("[ie].* all")) {
      return left + " " + operator + " " + right;
    }
    // SQLite lacks these two, but numbering the copies of each row turns them into the plain ones.
    String columns = list(kinds.size(), i -> "c" + i);
    String numbered = "«select *, row_number() over (partition by " + columns + ") from (»";
    return "«select %s from (»%s%s«)» %s‹ all› %s%s«))»"
        .formatted(columns, numbered, left, operator.replace(" all", ""), numbered, right);
  }

  /** A query of one value that has at most one row. */
  String scalar(Kind kind, List<Name> outer, int depth) {
    From from = from(outer, depth);
    String where = where(from, outer, depth);
    return switch (random.nextInt(8)) {
      case 0 -> {
        String key = values.column(kind, from.names);
        String wanted = values.value(kind, outer, 0);
        yield "select distinct %1$s from %2$s%3$s %4$s %1$s = %5$s"
            .formatted(key, from.text, where, where.isEmpty() ? "where" : "and", wanted);
      }
      case 1 ->
          "select %s from %s%s having %s"
              .formatted(
                  aggregate(kind, from.names),
                  from.text,
                  where,
                  values.condition(concat(aggregates(from.names), outer), 0));
      case 2 ->
          "select coalesce(%s, %s) from %s%s"
              .formatted(
                  aggregate(kind, from.names), values.value(kind, outer, 0), from.text, where);
      default -> "select %s from %s%s".formatted(aggregate(kind, from.names), from.text, where);
    };
  }

  private String select(List<Kind> kinds, List<Name> outer, int depth) {
    From from = from(outer, depth);
    String rest = from.text + where(from, outer, depth);
    List<Name> visible = chance(4) ? concat(from.names, outer) : from.names;
    List<String> items = new ArrayList<>();
    if (chance(4)) {
      List<Name> keys = new ArrayList<>();
      for (int i = random.nextInt(3); i > 0; i--) {
        keys.add(pick(from.names));
      }
      visible = concat(keys, keys.isEmpty() ? List.of() : aggregates(from.names));
      if (keys.isEmpty()) {
        items.add(aggregate(kinds.get(0), from.names));
      } else {
        rest += " group by " + list(keys.size(), i -> keys.get(i).text);
      }
      if (chance(3)) {
        rest += " having " + values.condition(concat(keys, aggregates(from.names)), depth - 1);
      }
    }
    while (items.size() < kinds.size()) {
      items.add(values.value(kinds.get(items.size()), visible, depth - 1));
    }
    return "select %s%s from %s"
        .formatted(
            chance(6) ? "distinct " : "",
            list(items.size(), i -> items.get(i) + " as c" + i),
            rest);
  }

  private String where(From from, List<Name> outer, int depth) {
    List<String> terms = new ArrayList<>();
    for (int i = outer.isEmpty() ? 0 : random.nextInt(3); i > 0; i--) {
      terms.add(link(from.names, outer));
    }
    for (int i = random.nextInt(outer.isEmpty() ? 3 : 2); i > 0; i--) {
      terms.add(values.condition(chance(2) ? from.names : concat(from.names, outer), depth - 1));
    }
    return terms.isEmpty() ? "" : " where " + String.join(" and ", terms);
  }

  /** Mostly an equality, as joins and correlations have. */
  private String link(List<Name> some, List<Name> others) {
    Name one = pick(others);
    String sign = chance(4) ? pick("<", "<>", ">=", "is not distinct from") : "=";
    return values.column(one.kind, some) + " " + sign + " " + one.text;
  }

  private From from(List<Name> outer, int depth) {
    From from = item(outer, depth);
    while (budget > 0 && chance(3)) {
      From next = item(outer, depth - 1);
      List<Name> both = concat(from.names, next.names);
      String kind =
          pick("join", "join", "left join", "left join", "right join", "full join", "cross join");
      String on = chance(6) ? "1 = 1" : link(from.names, next.names);
      if (chance(3)) {
        on +=
            pick(" and ", " and ", " or ")
                + values.condition(chance(4) ? concat(both, outer) : both, chance(4) ? 1 : 0);
      }
      from =
          new From(
              from.text
                  + " "
                  + kind
                  + " "
                  + next.text
                  + (kind.startsWith("cross") ? "" : " on " + on),
              both);
    }
    return from;
  }

  private From item(List<Name> outer, int depth) {
    String alias = "q" + aliases++;
    if (mayNest(depth) && chance(5)) {
      List<Kind> kinds = kinds();
      boolean correlated = chance(2);
      String query = query(kinds, correlated ? outer : List.of(), depth - 1);
      String order = !correlated && chance(4) ? order(kinds) : "";
      return new From("(" + query + order + ") " + alias, names(alias, kinds));
    }
    budget--;
    if (!views.isEmpty() && chance(2)) {
      return new From("w " + alias, names(alias, views.get("w")));
    }
    return new From(
        pick(TABLES) + " " + alias,
        Lists.transform(COLUMNS, column -> new Name(alias + "." + column.text, column.kind)));
  }

  /** An order by all columns, which leaves no doubt about the rows that a limit keeps. */
  private String order(List<Kind> kinds) {
    List<String> keys = new ArrayList<>();
    for (int i = 0; i < kinds.size(); i++) {
      keys.add(
          pick("c" + i, "" + (i + 1))
              + pick("", " desc")
              + pick("", "", " nulls first", " nulls last"));
    }
    Collections.shuffle(keys, random);
    String slice = " limit " + random.nextInt(6) + pick("", " offset " + random.nextInt(3));
    return " order by " + String.join(", ", keys) + pick("", slice);
  }

  private List<Name> aggregates(List<Name> names) {
    return Stream.of(Kind.INT, pick(Kind.values()))
        .map(kind -> new Name(aggregate(kind, names), kind))
        .toList();
  }

  private String aggregate(Kind kind, List<Name> names) {
    Name own = pick(names);
    String value = values.value(kind, names, 0);
    String filter = chance(10) ? " filter (where " + values.condition(names, 0) + ")" : "";
    String distinct = chance(5) ? "distinct " : "";
    if (kind == Kind.INT && chance(2)) {
      return (chance(2) ? "count(*)" : "count(" + distinct + own.text + ")") + filter;
    }
    boolean numeric = kind == Kind.INT || kind == Kind.DECIMAL;
    return (numeric ? pick("sum", "sum", "min", "max") : pick("min", "max"))
        + ("(" + distinct + value + ")" + filter);
  }

  private static List<Name> names(String alias, List<Kind> kinds) {
    return IntStream.range(0, kinds.size())
        .mapToObj(i -> new Name(alias + ".c" + i, kinds.get(i)))
        .toList();
  }

  List<Kind> kinds() {
    return Stream.generate(() -> chance(2) ? Kind.INT : pick(Kind.values()))
        .limit(1 + random.nextInt(3))
        .toList();
  }

  static String list(int count, IntFunction<String> item) {
    return IntStream.range(0, count).mapToObj(item).collect(joining(", "));
  }

  private static List<Name> concat(List<Name> some, List<Name> more) {
    return Stream.concat(some.stream(), more.stream()).toList();
  }

  private boolean chance(int oneIn) {
    return random.nextInt(oneIn) == 0;
  }

  @SafeVarargs
  final <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
