package dbmsim.configs.input.workload;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import dbmsim.configs.input.yaml.Node;
import dbmsim.core.Suggestions;
import dbmsim.core.query.Computation;
import dbmsim.core.query.Condition;
import dbmsim.core.query.Query;
import dbmsim.core.query.SetOperator;
import dbmsim.core.relation.Relation;
import dbmsim.core.relation.Schema;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.IdentityHashMap;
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
      ImmutableMap.<String, BiFunction<QueryBinder, Node, Bound>>builder()
          .put("select", QueryBinder::select)
          .put("join", QueryBinder::join)
          .put("semijoin", QueryBinder::semijoin)
          .put("project", QueryBinder::project)
          .put("distinct", QueryBinder::distinct)
          .put("duplicates", QueryBinder::duplicates)
          .put("union", (binder, node) -> binder.setOperation(SetOperator.UNION, node))
          .put("intersect", (binder, node) -> binder.setOperation(SetOperator.INTERSECT, node))
          .put("difference", (binder, node) -> binder.setOperation(SetOperator.DIFFERENCE, node))
          .put("divide", QueryBinder::divide)
          .put("aggregate", QueryBinder::aggregate)
          .buildOrThrow();

  private final Set<String> names;
  private final Function<String, Relation> loader;
  private final BigDecimal scale;
  private final UndeclaredNumbers numbers;
  private final Map<String, Relation> loaded = new HashMap<>();
  private final IdentityHashMap<Query, Node> places = new IdentityHashMap<>();

  private QueryBinder(
      Set<String> names,
      Function<String, Relation> loader,
      BigDecimal scale,
      UndeclaredNumbers numbers) {
    this.names = names;
    this.loader = loader;
    this.scale = scale;
    this.numbers = numbers;
  }

  /** Binds a query over the named relations. It asks {@code loader} once for each that it uses. */
  static LoadedQuery bind(
      Node query,
      Set<String> names,
      Function<String, Relation> loader,
      BigDecimal scale,
      UndeclaredNumbers numbers) {
    QueryBinder binder = new QueryBinder(names, loader, scale, numbers);
    return new LoadedQuery(binder.operand(query).query(), binder.places);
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
    Node operands = operator.value();
    Bound bound = requireNonNull(OPERATORS.get(operator.name())).apply(this, operands);
    places.put(
        bound.query,
        operands instanceof Node.Mapping keys ? keys.get("on").orElse(keys) : operands);
    return bound;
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
    Condition condition =
        new WhereBinder(
                where, from.heading, scale, column -> numbers.toCompare(from.query, column, where))
            .bind();
    return new Bound(new Query.Select(from.query, condition), from.heading);
  }

  private Bound join(Node node) {
    Node.Mapping join = node.asMapping();
    join.allowOnly("source", "target", "on");
    Bound source = operand(join.require("source"));
    Bound target = operand(join.require("target"));
    List<Node.Entry> pairs = JoinColumns.pairs(join.require("on"), source.heading);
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

  private Bound semijoin(Node node) {
    Node.Mapping join = node.asMapping();
    join.allowOnly("source", "target", "on");
    Bound source = operand(join.require("source"));
    Bound target = operand(join.require("target"));
    List<Node.Entry> pairs = JoinColumns.pairs(join.require("on"), source.heading);
    return new Bound(
        new Query.Semijoin(
            source.query,
            target.query,
            columns(source, Lists.transform(pairs, Node.Entry::key)),
            columns(target, Lists.transform(pairs, Node.Entry::value))),
        source.heading);
  }

  private Bound project(Node node) {
    Node.Mapping project = node.asMapping();
    project.allowOnly("from", "columns");
    Bound from = operand(project.require("from"));
    ImmutableList<Integer> columns = someColumns(from, project.require("columns"));
    return new Bound(new Query.Project(from.query, columns), from.heading.pick(columns));
  }

  private Bound distinct(Node node) {
    return keyed(node, Query.Distinct::new);
  }

  private Bound duplicates(Node node) {
    return keyed(node, Query.Duplicates::new);
  }

  private Bound keyed(Node node, BiFunction<Query, ImmutableList<Integer>, Query> operator) {
    Node.Mapping keyed = node.asMapping();
    keyed.allowOnly("from", "on");
    Bound from = operand(keyed.require("from"));
    return new Bound(
        operator.apply(from.query, someColumns(from, keyed.require("on"))), from.heading);
  }

  private Bound setOperation(SetOperator operator, Node node) {
    List<Node> items = node.asSequence().items();
    if (items.size() != 2) {
      throw node.error("expected two relations, as in [x, y], but found " + items.size() + ".");
    }
    Bound left = operand(items.get(0));
    Bound right = operand(items.get(1));
    List<String> first = left.heading.names();
    List<String> second = right.heading.names();
    if (first.size() != second.size()) {
      throw node.error(
          "both relations need as many columns, but the first has %s (%s) and the second %s (%s). Use project to choose them."
              .formatted(
                  first.size(),
                  String.join(", ", first),
                  second.size(),
                  String.join(", ", second)));
    }
    return new Bound(new Query.SetOperation(operator, left.query, right.query), left.heading);
  }

  private Bound divide(Node node) {
    Node.Mapping divide = node.asMapping();
    divide.allowOnly("dividend", "divisor");
    Bound dividend = operand(divide.require("dividend"));
    Node divisorNode = divide.require("divisor");
    Bound divisor = operand(divisorNode);
    ImmutableList.Builder<Integer> key = ImmutableList.builder();
    for (Heading.Entry column : divisor.heading.entries()) {
      // The dividend need not share a prefix that a join gave to the divisor's column.
      String name = dividend.heading.names().contains(column.name()) ? column.name() : column.own();
      key.add(
          dividend.heading.find(
              name,
              cause ->
                  divisorNode.error("the dividend needs every column of the divisor: " + cause)));
    }
    Query.Divide query = new Query.Divide(dividend.query, divisor.query, key.build());
    if (query.quotient().isEmpty()) {
      throw node.error(
          "the divisor has all of the dividend's columns, so no column is left for the result.");
    }
    return new Bound(query, dividend.heading.pick(query.quotient()));
  }

  private Bound aggregate(Node node) {
    Node.Mapping aggregate = node.asMapping();
    aggregate.allowOnly("from", "by", "compute");
    Bound from = operand(aggregate.require("from"));
    ImmutableList<Integer> by =
        aggregate.get("by").map(list -> differentColumns(from, list)).orElse(ImmutableList.of());
    Node.Mapping compute = aggregate.require("compute").asMapping();
    if (compute.entries().isEmpty()) {
      throw compute.error("name at least one column to compute, as in {n: count}.");
    }
    Heading heading = from.heading.pick(by);
    ImmutableList.Builder<Computation> computations = ImmutableList.builder();
    for (Node.Entry entry : compute.entries()) {
      if (heading.names().contains(entry.name())) {
        throw entry.key().error("a column of 'by' has this name already.");
      }
      Computation computation = Computations.parse(entry, from.heading, from.query, numbers);
      computations.add(computation);
      String relation = from.heading.entries().get(computation.column().orElse(0)).relation();
      heading = heading.with(new Heading.Entry(relation, entry.name(), entry.name()));
    }
    return new Bound(new Query.Aggregate(from.query, by, computations.build()), heading);
  }

  private static ImmutableList<Integer> someColumns(Bound from, Node list) {
    if (list.asItems().isEmpty()) {
      throw list.error("name at least one column.");
    }
    return differentColumns(from, list);
  }

  private static ImmutableList<Integer> differentColumns(Bound from, Node list) {
    ImmutableList<Integer> columns = columns(from, list.asItems());
    for (int i = 0; i < columns.size(); i++) {
      if (columns.indexOf(columns.get(i)) < i) {
        Node again = list.asItems().get(i);
        throw again.error("the column " + again.summary() + " is named twice.");
      }
    }
    return columns;
  }

  private static ImmutableList<Integer> columns(Bound from, List<? extends Node> names) {
    return names.stream()
        .map(name -> from.heading.find(name.asText(), name::error))
        .collect(toImmutableList());
  }
}
