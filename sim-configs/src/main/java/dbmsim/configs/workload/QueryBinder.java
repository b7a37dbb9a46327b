package dbmsim.configs.workload;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import dbmsim.configs.yaml.Node;
import dbmsim.core.Suggestions;
import dbmsim.core.query.Condition;
import dbmsim.core.query.Query;
import dbmsim.core.relation.Relation;
import dbmsim.core.relation.Schema;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Turns a workload's {@code query} into a {@link Query}, with one method to an operator. */
final class QueryBinder {
  /** A query, and the names by which the operator above it finds its columns. */
  private record Bound(Query query, Heading heading) {}

  private static final ImmutableMap<String, BiFunction<QueryBinder, Node, Bound>> OPERATORS =
      ImmutableMap.of("select", QueryBinder::select, "join", QueryBinder::join);

  private final Set<String> names;
  private final Function<String, Relation> loader;
  private final BigDecimal scale;
  private final Map<String, Relation> loaded = new HashMap<>();

  private QueryBinder(Set<String> names, Function<String, Relation> loader, BigDecimal scale) {
    this.names = names;
    this.loader = loader;
    this.scale = scale;
  }

  /** Binds a query over the named relations. It asks {@code loader} once for each that it uses. */
  static Query bind(
      Node query, Set<String> names, Function<String, Relation> loader, BigDecimal scale) {
    return new QueryBinder(names, loader, scale).operand(query).query();
  }

  private Bound operand(Node node) {
    if (node instanceof Node.Scalar) {
      return stored(node);
    }
    Node.Mapping mapping = node.asMapping();
    mapping.allowOnly(OPERATORS.keySet());
    if (mapping.entries().size() != 1) {
      throw node.error(
          "expected one operator, but found "
              + mapping.entries().size()
              + ". To combine operators, put one inside another.");
    }
    Node.Entry operator = mapping.entries().get(0);
    return requireNonNull(OPERATORS.get(operator.name())).apply(this, operator.value());
  }

  private Bound stored(Node node) {
    String name = node.asText();
    if (!names.contains(name)) {
      throw node.error("no relation is called '" + name + "'. " + Suggestions.hint(name, names));
    }
    Relation relation = loaded.computeIfAbsent(name, loader);
    return new Bound(new Query.Stored(name, relation), Heading.of(name, relation.schema()));
  }

  private Bound select(Node node) {
    Node.Mapping select = node.asMapping();
    select.allowOnly("from", "where");
    Bound from = operand(select.require("from"));
    Node where = select.require("where");
    Condition condition = WhereParser.parse(where.asText(), from.heading, scale, where::error);
    return new Bound(new Query.Select(from.query, condition), from.heading);
  }

  private Bound join(Node node) {
    Node.Mapping join = node.asMapping();
    join.allowOnly("source", "target", "on");
    Bound source = operand(join.require("source"));
    Bound target = operand(join.require("target"));
    List<Node.Entry> pairs = pairs(join.require("on"));
    Heading heading = source.heading.join(target.heading);
    Schema.Builder schema = Schema.builder();
    Iterator<String> joinedNames = heading.names().iterator();
    for (Bound side : List.of(source, target)) {
      side.query.schema().columns().forEach(column -> schema.add(joinedNames.next(), column));
    }
    return new Bound(
        new Query.Join(
            source.query,
            target.query,
            columns(source, Lists.transform(pairs, Node.Entry::key)),
            columns(target, Lists.transform(pairs, Node.Entry::value)),
            schema.build()),
        heading);
  }

  /** Each source column with its target column. A lone name stands for both. */
  private static List<Node.Entry> pairs(Node on) {
    List<Node.Entry> pairs = new ArrayList<>();
    for (Node item : on.asItems()) {
      if (item instanceof Node.Mapping mapping) {
        pairs.addAll(mapping.entries());
      } else {
        pairs.add(new Node.Entry(item.asScalar(), item));
      }
    }
    if (pairs.isEmpty()) {
      throw on.error("name at least one column.");
    }
    return pairs;
  }

  private static ImmutableList<Integer> columns(Bound from, List<? extends Node> names) {
    return names.stream()
        .map(name -> from.heading.find(name.asText(), name::error))
        .collect(toImmutableList());
  }
}
