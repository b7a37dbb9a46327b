package dbmsim.configs.input.workload;

import static java.util.stream.Collectors.joining;

import dbmsim.configs.input.yaml.Scalars;
import dbmsim.core.oracle.NearMiss;
import dbmsim.core.query.Query;
import dbmsim.core.query.SetOperator;
import dbmsim.core.relation.NullMarkers;
import java.util.List;

/** Puts into words what the reference evaluator noticed about an operator's keys. */
final class KeyHints {
  private KeyHints() {}

  static String nearMiss(Query operator, NearMiss miss, long matches, long missed) {
    boolean removes =
        operator instanceof Query.SetOperation set && set.operator() == SetOperator.DIFFERENCE;
    return "%s%s and %s differ only in %s. Keys must be exactly equal; ignoring such differences would %s %s.%s"
        .formatted(
            matches == 0 ? "nothing matches, but " : "",
            Wording.quote(miss.source()),
            Wording.quote(miss.target()),
            miss.differences().stream()
                .map(difference -> Scalars.nameOf(difference).replace('-', ' '))
                .collect(joining(" and ")),
            removes ? "remove" : "add",
            Wording.count(missed, "row"),
            miss.differences().stream().anyMatch(NearMiss.Difference::isOfNumbers)
                ? " To match numbers, declare the columns of both sides: --set"
                    + " relations.NAME.columns.COLUMN=int, or decimal."
                : "");
  }

  static String noMatch(List<List<String>> sources, List<List<String>> targets) {
    return "nothing matches. The first side has %s; the second has %s."
        .formatted(sample(sources), sample(targets));
  }

  /** Describes a key of a join or semijoin that holds a marker of a missing value. */
  static String marker(Query operator, List<String> key, long rows) {
    String marker = key.stream().filter(NullMarkers::contains).findFirst().orElseThrow();
    int field = key.indexOf(marker);
    StoredColumn.Lineage lineage =
        operator instanceof Query.Semijoin semijoin
            ? StoredColumn.behind(semijoin.source(), semijoin.sourceKey().get(field))
            : StoredColumn.behind(operator, ((Query.Join) operator).sourceKey().get(field));
    return "the key %s matches like any other text, and gives %s. %s"
        .formatted(
            Wording.quote(key),
            Wording.count(rows, "row"),
            lineage.texts().stream()
                .findFirst()
                .map(column -> Wording.suggestNullValues(List.of(marker), column))
                .orElse(""))
        .strip();
  }

  private static String sample(List<List<String>> keys) {
    return keys.isEmpty()
        ? "a NULL in every key"
        : keys.stream().map(Wording::quote).collect(joining(", ", "keys such as ", ""));
  }
}
