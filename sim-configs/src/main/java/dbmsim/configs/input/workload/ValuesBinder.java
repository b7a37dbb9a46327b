package dbmsim.configs.input.workload;

import com.google.common.collect.Lists;
import dbmsim.configs.input.yaml.Node;
import dbmsim.core.plan.Constants;
import dbmsim.core.query.Expression;
import dbmsim.core.query.Query;
import dbmsim.core.query.ValueType;
import dbmsim.core.relation.Relation;
import dbmsim.core.relation.Schema;
import java.util.ArrayList;
import java.util.List;

/** Binds {@code values}: a small relation that is written out in the query, and stored like any. */
final class ValuesBinder {
  private static final String NAME = "values";

  private ValuesBinder() {}

  static Operand bind(QueryBinder binder, Node node) {
    Node.Mapping values = node.asMapping();
    values.allowOnly("columns", "rows");
    List<Node> names = values.require("columns").asItems();
    if (names.isEmpty() || names.stream().map(Node::asText).distinct().count() < names.size()) {
      throw values.require("columns").error("name at least one column, and none twice.");
    }
    Operand nothing = stored(new Relation(Schema.builder().build()));
    List<List<Expression.Constant>> rows = new ArrayList<>();
    for (Node row : values.require("rows").asSequence().items()) {
      if (row.asItems().size() != names.size()) {
        throw row.error(
            "expected " + Wording.count(names.size(), "value") + ", one for each column.");
      }
      rows.add(
          row.asItems().stream()
              .map(cell -> Constants.valueOf(binder.at(cell, nothing).value()))
              .toList());
    }
    Schema.Builder schema = Schema.builder();
    for (int i = 0; i < names.size(); i++) {
      int column = i;
      rows.stream()
          .map(row -> row.get(column).type())
          .reduce(ValueType::common)
          .orElse(Expression.NULL.type())
          .addTo(schema, names.get(i).asText());
    }
    Relation relation = new Relation(schema.build());
    rows.forEach(row -> relation.add(Lists.transform(row, cell -> cell.text().orElse(""))));
    return stored(relation);
  }

  private static Operand stored(Relation relation) {
    return new Operand(new Query.Stored(NAME, relation), Heading.of(NAME, relation.schema()));
  }
}
