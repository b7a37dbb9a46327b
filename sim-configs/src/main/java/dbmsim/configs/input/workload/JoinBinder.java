package dbmsim.configs.input.workload;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.input.yaml.Scalars;
import dbmsim.core.query.Condition;
import dbmsim.core.query.JoinKind;
import dbmsim.core.query.Query;
import dbmsim.core.relation.Schema;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/** Binds the joins of every kind. */
final class JoinBinder {
  private JoinBinder() {}

  static Operand cross(QueryBinder binder, Node node) {
    Node.Mapping join = node.asMapping();
    join.allowOnly("source", "target");
    return bind(binder, JoinKind.INNER, join);
  }

  static Operand matching(QueryBinder binder, JoinKind kind, Node node) {
    Node.Mapping join = node.asMapping();
    join.allowOnly("source", "target", "on", "where", "nulls_match");
    Operand joined = bind(binder, kind, join);
    if (kind == JoinKind.INNER && !join.has("on") && !join.has("where")) {
      throw join.error("the key 'on' is missing. To pair all rows, use cross_join.");
    }
    return joined;
  }

  private static Operand bind(QueryBinder binder, JoinKind kind, Node.Mapping join) {
    Operand source = binder.operand(join.require("source"));
    Operand target = binder.operand(join.require("target"));
    List<Node.Entry> pairs =
        join.get("on").map(on -> JoinColumns.pairs(on, source.heading())).orElse(List.of());
    ImmutableList<Integer> sourceKey = source.columns(Lists.transform(pairs, Node.Entry::key));
    ImmutableList<Integer> targetKey = target.columns(Lists.transform(pairs, Node.Entry::value));
    boolean nullsMatch = join.get("nulls_match").map(Scalars::bool).orElse(false);

    Heading heading = source.heading().join(target.heading());
    Schema.Builder pair = Schema.builder();
    Iterator<String> names = heading.names().iterator();
    for (Operand side : List.of(source, target)) {
      side.query().schema().columns().forEach(column -> pair.add(names.next(), column));
    }
    Query inner =
        new Query.Join(source.query(), target.query(), sourceKey, targetKey, pair.build());
    Optional<Condition> where =
        join.get("where").map(text -> binder.at(text, new Operand(inner, heading)).condition());
    if (kind == JoinKind.SEMI && !pairs.isEmpty() && !nullsMatch && where.isEmpty()) {
      return source.with(new Query.Semijoin(source.query(), target.query(), sourceKey, targetKey));
    }
    return new Operand(
        new Query.Join(
            source.query(),
            target.query(),
            sourceKey,
            targetKey,
            pair.build(),
            kind,
            nullsMatch,
            where),
        kind.givesPairs() ? heading : source.heading());
  }
}
