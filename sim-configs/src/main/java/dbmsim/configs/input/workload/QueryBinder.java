package dbmsim.configs.input.workload;

import static com.google.common.collect.ImmutableMap.toImmutableMap;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import dbmsim.configs.input.yaml.Node;
import dbmsim.core.Suggestions;
import dbmsim.core.query.Computation;
import dbmsim.core.query.Expression;
import dbmsim.core.query.JoinKind;
import dbmsim.core.query.Query;
import dbmsim.core.query.SetOperator;
import dbmsim.core.relation.Relation;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Turns a workload's {@code query} into a {@link Query}, with one method to an operator. */
final class QueryBinder {
  private static final ImmutableMap<String, BiFunction<QueryBinder, Node, Operand>> OPERATORS =
      ImmutableMap.<String, BiFunction<QueryBinder, Node, Operand>>builder()
          .put("select", QueryBinder::select)
          .put("compute", QueryBinder::compute)
          .put("join", (binder, node) -> JoinBinder.matching(binder, JoinKind.INNER, node))
          .put("left_join", (binder, node) -> JoinBinder.matching(binder, JoinKind.LEFT, node))
          .put("semijoin", (binder, node) -> JoinBinder.matching(binder, JoinKind.SEMI, node))
          .put("antijoin", (binder, node) -> JoinBinder.matching(binder, JoinKind.ANTI, node))
          .put("cross_join", JoinBinder::cross)
          .put("project", QueryBinder::project)
          .put("distinct", QueryBinder::distinct)
          .put("duplicates", QueryBinder::duplicates)
          .putAll(
              Stream.of(SetOperator.values())
                  .collect(
                      toImmutableMap(
                          operator -> Ascii.toLowerCase(operator.name()),
                          operator -> (binder, node) -> binder.setOperation(operator, node))))
          .put("divide", QueryBinder::divide)
          .put("aggregate", QueryBinder::aggregate)
          .put("sort", QueryBinder::sort)
          .put("values", ValuesBinder::bind)
          .buildOrThrow();

  private final Set<String> names;
  private final Function<String, Relation> loader;
  private final Supplier<BigDecimal> scale;
  private final UndeclaredNumbers numbers;
  private final Map<String, Relation> loaded = new HashMap<>();
  private final IdentityHashMap<Query, Node> places = new IdentityHashMap<>();

  private QueryBinder(
      Set<String> names,
      Function<String, Relation> loader,
      Supplier<BigDecimal> scale,
      UndeclaredNumbers numbers) {
    this.names = names;
    this.loader = loader;
    this.scale = scale;
    this.numbers = numbers;
  }

  /**
   * Binds a query over the named relations. It asks {@code loader} once for each that it uses, and
   * {@code scale} only if it uses that.
   */
  static LoadedQuery bind(
      Node query,
      Set<String> names,
      Function<String, Relation> loader,
      Supplier<BigDecimal> scale,
      UndeclaredNumbers numbers) {
    QueryBinder binder = new QueryBinder(names, loader, scale, numbers);
    return new LoadedQuery(binder.operand(query).query(), binder.places);
  }

  /** For the text at a place, in which names stand for an operand's columns. */
  ExpressionBinder at(Node place, Operand from) {
    return new ExpressionBinder(place, from, scale, numbers);
  }

  Operand operand(Node node) {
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
    Operand bound = requireNonNull(OPERATORS.get(operator.name())).apply(this, operands);
    places.put(
        bound.query(),
        operands instanceof Node.Mapping keys ? keys.get("on").orElse(keys) : operands);
    return bound;
  }

  private Operand stored(Node node) {
    String name = node.asText();
    if (!names.contains(name)) {
      throw node.error("no relation is called '" + name + "'. " + Suggestions.hint(name, names));
    }
    Relation relation = loaded.computeIfAbsent(name, loader);
    return new Operand(new Query.Stored(name, relation), Heading.of(name, relation.schema()));
  }

  private Operand select(Node node) {
    Node.Mapping select = node.asMapping();
    select.allowOnly("from", "where");
    Operand from = operand(select.require("from"));
    return from.with(new Query.Select(from.query(), at(select.require("where"), from).condition()));
  }

  private Operand compute(Node node) {
    Node.Mapping compute = node.asMapping();
    compute.allowOnly("from", "columns");
    Operand from = operand(compute.require("from"));
    Node.Mapping columns = compute.require("columns").asMapping();
    if (columns.entries().isEmpty()) {
      throw columns.error("name at least one column, as in {total: price * qty}.");
    }
    Heading heading = from.heading().pick(List.of());
    ImmutableList.Builder<Query.Output> outputs = ImmutableList.builder();
    for (Node.Entry column : columns.entries()) {
      Expression value = at(column.value(), from).value();
      int origin = value instanceof Expression.Field field ? field.column() : 0;
      String relation = from.heading().entries().get(origin).relation();
      heading = heading.with(new Heading.Entry(relation, column.name(), column.name()));
      outputs.add(new Query.Output(column.name(), value));
    }
    return new Operand(new Query.Compute(from.query(), outputs.build()), heading);
  }

  private Operand sort(Node node) {
    Node.Mapping sort = node.asMapping();
    sort.allowOnly("from", "by", "limit", "offset");
    Operand from = operand(sort.require("from"));
    if (sort.entries().size() == 1) {
      throw sort.error("give 'by', 'limit' or both.");
    }
    return from.with(SortBinder.bind(sort, from, numbers));
  }

  private Operand project(Node node) {
    Node.Mapping project = node.asMapping();
    project.allowOnly("from", "columns");
    Operand from = operand(project.require("from"));
    ImmutableList<Integer> columns = from.someColumns(project.require("columns"));
    return new Operand(new Query.Project(from.query(), columns), from.heading().pick(columns));
  }

  private Operand distinct(Node node) {
    return keyed(node, Query.Distinct::new);
  }

  private Operand duplicates(Node node) {
    return keyed(node, Query.Duplicates::new);
  }

  private Operand keyed(Node node, BiFunction<Query, ImmutableList<Integer>, Query> operator) {
    Node.Mapping keyed = node.asMapping();
    keyed.allowOnly("from", "on");
    Operand from = operand(keyed.require("from"));
    return new Operand(
        operator.apply(from.query(), from.someColumns(keyed.require("on"))), from.heading());
  }

  private Operand setOperation(SetOperator operator, Node node) {
    List<Node> items = node.asSequence().items();
    if (items.size() != 2) {
      throw node.error("expected two relations, as in [x, y], but found " + items.size() + ".");
    }
    Operand left = operand(items.get(0));
    Operand right = operand(items.get(1));
    List<String> first = left.heading().names();
    List<String> second = right.heading().names();
    if (first.size() != second.size()) {
      throw node.error(
          "both relations need as many columns, but the first has %s (%s) and the second %s (%s). Use project to choose them."
              .formatted(
                  first.size(),
                  String.join(", ", first),
                  second.size(),
                  String.join(", ", second)));
    }
    return new Operand(
        new Query.SetOperation(operator, left.query(), right.query()), left.heading());
  }

  private Operand divide(Node node) {
    Node.Mapping divide = node.asMapping();
    divide.allowOnly("dividend", "divisor");
    Operand dividend = operand(divide.require("dividend"));
    Node divisorNode = divide.require("divisor");
    Operand divisor = operand(divisorNode);
    ImmutableList.Builder<Integer> key = ImmutableList.builder();
    for (Heading.Entry column : divisor.heading().entries()) {
      // The dividend need not share a prefix that a join gave to the divisor's column.
      String name =
          dividend.heading().names().contains(column.name()) ? column.name() : column.own();
      key.add(
          dividend
              .heading()
              .find(
                  name,
                  cause ->
                      divisorNode.error(
                          "the dividend needs every column of the divisor: " + cause)));
    }
    Query.Divide query = new Query.Divide(dividend.query(), divisor.query(), key.build());
    if (query.quotient().isEmpty()) {
      throw node.error(
          "the divisor has all of the dividend's columns, so no column is left for the result.");
    }
    return new Operand(query, dividend.heading().pick(query.quotient()));
  }

  private Operand aggregate(Node node) {
    Node.Mapping aggregate = node.asMapping();
    aggregate.allowOnly("from", "by", "compute");
    Operand from = operand(aggregate.require("from"));
    ImmutableList<Integer> by =
        aggregate.get("by").map(list -> from.differentColumns(list)).orElse(ImmutableList.of());
    Node.Mapping compute = aggregate.require("compute").asMapping();
    if (compute.entries().isEmpty()) {
      throw compute.error("name at least one column to compute, as in {n: count}.");
    }
    Heading heading = from.heading().pick(by);
    ImmutableList.Builder<Computation> computations = ImmutableList.builder();
    for (Node.Entry entry : compute.entries()) {
      if (heading.names().contains(entry.name())) {
        throw entry.key().error("a column of 'by' has this name already.");
      }
      Computation computation = Computations.parse(entry, from.heading(), from.query(), numbers);
      computations.add(computation);
      String relation = from.heading().entries().get(computation.column().orElse(0)).relation();
      heading = heading.with(new Heading.Entry(relation, entry.name(), entry.name()));
    }
    return new Operand(new Query.Aggregate(from.query(), by, computations.build()), heading);
  }
}
