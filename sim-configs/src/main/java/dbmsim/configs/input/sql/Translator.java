package dbmsim.configs.input.sql;

import dbmsim.core.relation.Digits;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.calcite.config.CalciteConnectionConfig;
import org.apache.calcite.config.CalciteConnectionProperty;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.plan.Contexts;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.hep.HepPlanner;
import org.apache.calcite.plan.hep.HepProgram;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.rel.RelRoot;
import org.apache.calcite.rel.core.RelFactories;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.util.SqlBasicVisitor;
import org.apache.calcite.sql.validate.SqlConformance;
import org.apache.calcite.sql.validate.SqlConformanceEnum;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql2rel.SqlToRelConverter;
import org.apache.calcite.tools.RelBuilder;
import org.apache.calcite.tools.RelBuilderFactory;

/** Has Calcite validate a query and turn it into its own algebra, with subqueries left in place. */
final class Translator {
  /** The standard, with what most systems add: != and %, LIMIT, and aliases in GROUP BY. */
  static final SqlConformance DIALECT = SqlConformanceEnum.LENIENT;

  /** Calcite's simplifier would fold constants in its own types, which round and overflow. */
  static final RelBuilderFactory BUILDERS =
      RelBuilder.proto(
          Contexts.of(
              RelBuilder.Config.DEFAULT.withSimplify(false).withSimplifyValues(false).withBloat(-1),
              (RelFactories.FilterFactory)
                  (input, condition, variables) ->
                      LogicalFilter.create(input, Rels.and(input, List.of(condition)))));

  private final SqlText sql;
  private final Types types = new Types();
  private final Set<String> tables;
  private final Set<String> columns = new LinkedHashSet<>();
  private final CalciteCatalogReader catalog;

  Translator(SqlText sql, Set<String> tables, Function<String, SqlTable> loader) {
    this.sql = sql;
    this.tables = new LinkedHashSet<>(tables);
    CalciteSchema schema = CalciteSchema.createRootSchema(false, false);
    for (String name : tables) {
      schema.add(name, new Types.Stored(() -> noted(loader.apply(name))));
    }
    catalog =
        new CalciteCatalogReader(
            schema,
            List.of(),
            types,
            CalciteConnectionConfig.DEFAULT.set(CalciteConnectionProperty.CASE_SENSITIVE, "false"));
  }

  private SqlTable noted(SqlTable table) {
    table.fields().forEach(field -> columns.add(field.name()));
    return table;
  }

  RelRoot translate(SqlNode query) {
    SqlValidator validator = new Validator(sql, catalog);
    RelOptCluster cluster =
        RelOptCluster.create(new HepPlanner(HepProgram.builder().build()), new RexBuilder(types));
    Estimates estimates = new Estimates();
    cluster.setMetadataQuerySupplier(() -> estimates);
    SqlToRelConverter.Config config =
        SqlToRelConverter.config()
            .withRelBuilderFactory(BUILDERS)
            .withRelBuilderConfigTransform(UnaryOperator.identity())
            .withExpand(false)
            .withInSubQueryThreshold(Integer.MAX_VALUE);
    try {
      SqlNode valid = validator.validate(query);
      valid.accept(new ConstantCheck());
      return new Converter(sql, validator, catalog, cluster, config)
          .convertQuery(valid, false, true);
    } catch (CalciteContextException e) {
      throw Mistakes.of(sql, e, tables, columns);
    }
  }

  /** Refuses a quoted text that stands for a number or a date, but spells none. */
  private final class ConstantCheck extends SqlBasicVisitor<Void> {
    @Override
    public Void visit(SqlCall call) {
      if (call.getKind() == SqlKind.CAST
          && call.operand(0) instanceof SqlCharStringLiteral literal
          && call.operand(1) instanceof SqlDataTypeSpec type) {
        String text = literal.getValueAs(String.class);
        SqlTypeName wanted = SqlTypeName.get(type.getTypeName().toString());
        if (wanted == SqlTypeName.DATE) {
          Vetting.requireDate(sql, literal, text);
        } else if (SqlTypeName.NUMERIC_TYPES.contains(wanted) && Digits.parse(text).isEmpty()) {
          throw sql.error(literal, "a number is needed here, and '" + text + "' is none.");
        }
      }
      return super.visit(call);
    }
  }
}
