package dbmsim.configs.input.sql;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import dbmsim.configs.input.csv.ColumnNames;
import dbmsim.configs.input.yaml.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Intersect;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rel.core.Union;
import org.apache.calcite.rel.core.Values;
import org.apache.calcite.rel.logical.LogicalValues;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.ImmutableBitSet;

/**
 * Writes Calcite's operators as a workload's. Each is told which of its columns are needed, so that
 * the others are dropped before they reach a join, an aggregate or a sort.
 */
final class Lowering {
  private final SqlText sql;

  Lowering(SqlText sql) {
    this.sql = sql;
  }

  /** The tree that gives these columns of a query, under these names. */
  Node result(RelNode query, List<Map.Entry<Integer, String>> fields) {
    List<RexNode> values = fields.stream().map(f -> Rels.column(query, f.getKey())).toList();
    List<String> names =
        fields.stream()
            .map(f -> f.getValue().startsWith("EXPR$") ? "column" + (f.getKey() + 1) : f.getValue())
            .toList();
    return exactly(query, values, names).node();
  }

  /** Just these values of an operator's rows, in order. */
  private Lowered exactly(RelNode rel, List<RexNode> values, List<String> wanted) {
    if (rel instanceof Project project && isSimple(values)) {
      List<RexNode> below = Lists.transform(values, v -> Rels.substitute(v, project.getProjects()));
      return exactly(project.getInput(), below, wanted);
    }
    Outputs outputs = new Outputs(sql, lower(rel, reads(values)), new HashSet<>());
    Map<Integer, String> names = new HashMap<>();
    for (int i = 0; i < values.size(); i++) {
      names.put(i, outputs.add(values.get(i), wanted.get(i)));
    }
    return outputs.inOrder(names);
  }

  private static boolean isSimple(List<RexNode> values) {
    return values.stream().allMatch(value -> Formula.bare(value) instanceof RexInputRef);
  }

  static ImmutableBitSet reads(List<RexNode> values) {
    return RelOptUtil.InputFinder.bits(values, null);
  }

  /** An operator that gives at least the needed columns. */
  Lowered lower(RelNode rel, ImmutableBitSet needed) {
    if (rel instanceof TableScan scan) {
      List<String> columns = scan.getRowType().getFieldNames();
      Node name = Node.Scalar.of(scan.getTable().getQualifiedName().get(0));
      return new Lowered(name, columns, Maps.toMap(needed, columns::get), true);
    } else if (rel instanceof Filter filter) {
      RexNode condition = filter.getCondition();
      Lowered input = lower(filter.getInput(), needed.union(reads(List.of(condition))));
      String where = new Formula(sql, input::name).condition(condition);
      return input.under("select", input.from().with("where", where));
    } else if (rel instanceof Project project) {
      return project(project, needed);
    } else if (rel instanceof Join join) {
      return new JoinLowering(sql, this, join).lower(needed);
    } else if (rel instanceof Aggregate aggregate) {
      return aggregate(aggregate, needed);
    } else if (rel instanceof Sort sort) {
      return sort(sort, needed);
    } else if (rel instanceof SetOp operation) {
      return setOperation(operation, needed);
    } else if (rel instanceof Values values) {
      return values(values);
    }
    throw sql.error(SqlText.unsupported("this form of query (" + rel.getRelTypeName() + ")"));
  }

  private Lowered project(Project project, ImmutableBitSet needed) {
    List<RexNode> values = Lists.transform(needed.asList(), project.getProjects()::get);
    Lowered input = lower(project.getInput(), reads(values));
    Outputs outputs = new Outputs(sql, input, new HashSet<>());
    Map<Integer, String> names = new HashMap<>();
    for (int column : needed) {
      names.put(column, outputs.share(project.getProjects().get(column), name(project, column)));
    }
    return outputs.onlyPicks() ? input.as(names) : outputs.some(names);
  }

  /** A column's name, unless Calcite made it up. */
  static String name(RelNode rel, int column) {
    String name = rel.getRowType().getFieldNames().get(column);
    return name.matches("(EXPR)?\\$.*") ? "value" : name;
  }

  /** An operator's needed columns and no others. */
  private Lowered trimmed(RelNode rel, ImmutableBitSet needed, boolean onlyIfStored) {
    Lowered all = lower(rel, needed);
    if (onlyIfStored && !all.stored()) {
      return all;
    }
    Outputs outputs = new Outputs(sql, all, new HashSet<>());
    return outputs.some(Maps.toMap(needed, column -> outputs.share(Rels.column(rel, column), "")));
  }

  private Lowered aggregate(Aggregate aggregate, ImmutableBitSet needed) {
    int keys = aggregate.getGroupCount();
    Map<Integer, AggregateCall> calls = new TreeMap<>();
    ImmutableBitSet.Builder read = aggregate.getGroupSet().rebuild();
    for (int column : needed.except(ImmutableBitSet.range(keys))) {
      calls.put(column, aggregate.getAggCallList().get(column - keys));
      read.addAll(aggregate.getAggCallList().get(column - keys).getArgList());
    }
    if (keys == 0 && calls.isEmpty()) {
      return values(LogicalValues.createOneRow(aggregate.getCluster()));
    }
    Lowered input = trimmed(aggregate.getInput(), read.build(), true);
    Map<Integer, String> names = new HashMap<>();
    Set<String> columns = new LinkedHashSet<>();
    Set<String> taken = new HashSet<>();
    for (int key : aggregate.getGroupSet()) {
      names.put(names.size(), input.name(key));
      columns.add(input.name(key));
      taken.add(ColumnNames.fold(input.name(key)));
    }
    if (calls.isEmpty()) {
      return Lowered.of(
          "project", input.from().with("columns", Lowered.list(columns)), columns, names);
    }
    Node.Mapping operands =
        keys == 0 ? input.from() : input.from().with("by", Lowered.list(columns));
    Node.Mapping compute = Node.Mapping.empty();
    for (Map.Entry<Integer, AggregateCall> call : calls.entrySet()) {
      String name = Names.unused(name(aggregate, call.getKey()), taken);
      compute = compute.with(name, computation(call.getValue(), input));
      names.put(call.getKey(), name);
      columns.add(name);
    }
    return Lowered.of("aggregate", operands.with("compute", compute), columns, names);
  }

  private String computation(AggregateCall call, Lowered input) {
    SqlKind kind = call.getAggregation().getKind();
    String function = kind == SqlKind.SINGLE_VALUE ? "single" : kind.lowerName;
    if (call.isDistinct()
        || call.hasFilter()
        || !function.matches("single|count|sum|min|max|avg")) {
      throw sql.error(SqlText.unsupported("the aggregate " + call.getAggregation() + " there"));
    }
    return call.getArgList().isEmpty()
        ? function
        : function + "(" + Names.quoted(input.name(call.getArgList().get(0))) + ")";
  }

  private Lowered sort(Sort sort, ImmutableBitSet needed) {
    ImmutableBitSet keys = ImmutableBitSet.of(sort.getCollation().getKeys());
    Lowered input = trimmed(sort.getInput(), needed.union(keys), false);
    Map<String, String> by = new LinkedHashMap<>();
    for (RelFieldCollation key : sort.getCollation().getFieldCollations()) {
      boolean descending = key.getDirection().isDescending();
      boolean nullsFirst = key.nullDirection == RelFieldCollation.NullDirection.FIRST;
      String nulls = nullsFirst != descending ? "" : nullsFirst ? " nulls first" : " nulls last";
      String name = input.name(key.getFieldIndex());
      by.putIfAbsent(name, Names.quoted(name) + (descending ? " desc" : "") + nulls);
    }
    Node.Mapping operands = input.from();
    if (!by.isEmpty()) {
      operands = operands.with("by", Lowered.list(by.values()));
    }
    Formula formula = new Formula(sql, input::name);
    if (sort.fetch != null) {
      operands = operands.with("limit", formula.value(sort.fetch));
    }
    if (sort.offset != null) {
      operands = operands.with("offset", formula.value(sort.offset));
    }
    return input.under("sort", operands);
  }

  private Lowered setOperation(SetOp operation, ImmutableBitSet needed) {
    String operator =
        (operation instanceof Union
                ? "union"
                : operation instanceof Intersect ? "intersect" : "difference")
            + (operation.all ? "_all" : "");
    List<Integer> kept =
        !operator.equals("union_all")
            ? ImmutableBitSet.range(Rels.width(operation)).asList()
            : needed.isEmpty() ? List.of(0) : needed.asList();
    List<Lowered> inputs = new ArrayList<>();
    for (RelNode input : operands(operation)) {
      inputs.add(
          exactly(
              input,
              Lists.transform(kept, column -> Rels.column(input, column)),
              Lists.transform(kept, column -> name(inputs.isEmpty() ? operation : input, column))));
    }
    List<String> columns = inputs.get(0).columns();
    Map<Integer, String> names = Maps.toMap(kept, column -> columns.get(kept.indexOf(column)));
    return new Lowered(
        paired(operator, Lists.transform(inputs, Lowered::node)), columns, names, false);
  }

  /** The operands, with those of like unions within it, which may be paired in any way. */
  private static List<RelNode> operands(SetOp operation) {
    List<RelNode> operands = new ArrayList<>();
    for (RelNode input : operation.getInputs()) {
      boolean alike =
          operation instanceof Union && input instanceof Union inner && inner.all == operation.all;
      operands.addAll(alike ? operands((SetOp) input) : List.of(input));
    }
    return operands;
  }

  /** Halves a union's operands, so that each row passes few operators. Others go left to right. */
  private static Node paired(String operator, List<Node> operands) {
    int count = operands.size();
    if (count == 1) {
      return operands.get(0);
    }
    int split = operator.startsWith("union") ? count / 2 : count - 1;
    Node left = paired(operator, operands.subList(0, split));
    Node right = paired(operator, operands.subList(split, count));
    return Node.Mapping.empty().with(operator, Node.Sequence.of(List.of(left, right)));
  }

  private Lowered values(Values values) {
    Set<String> taken = new HashSet<>();
    Map<Integer, String> names =
        Maps.toMap(
            ImmutableBitSet.range(Rels.width(values)), i -> Names.unused(name(values, i), taken));
    Formula formula = new Formula(sql, String::valueOf);
    List<Node> rows = new ArrayList<>();
    values.getTuples().forEach(row -> rows.add(Lowered.list(Lists.transform(row, formula::value))));
    Node operands =
        Node.Mapping.empty()
            .with("columns", Lowered.list(names.values()))
            .with("rows", Node.Sequence.of(rows));
    return Lowered.of("values", operands, names.values(), names);
  }
}
