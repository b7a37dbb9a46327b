package dbmsim.configs.input.sql;

import org.apache.calcite.sql.validate.AggregatingSelectScope;

import org.apache.calcite.prepare.CalciteCatalogReader;
import java.util.HashSet;
import java.util.List;
import org.apache.calcite.config.NullCollation;
import org.jspecify.annotations.Nullable;
import java.util.Optional;
import java.util.Set;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.util.SqlShuttle;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorImpl;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import static java.util.Objects.requireNonNull;

/** Calcite's validator, put right about outer columns in and beside aggregates. */
final class Validator extends SqlValidatorImpl {
  private final SqlText sql;

  Validator(SqlText sql, CalciteCatalogReader catalog) {
    super(
        new Functions(),
        catalog,
        catalog.getTypeFactory(),
        SqlValidator.Config.DEFAULT
            .withConformance(Translator.DIALECT)
            .withIdentifierExpansion(true)
            .withDefaultNullCollation(NullCollation.LOW));
    this.sql = sql;
  }

  /** The scope whose FROM has a column's table, unless the name is no column's. */
  static Optional<SqlValidatorScope> home(SqlIdentifier name, SqlValidatorScope scope) {
    if (name.isStar()) {
      return Optional.empty();
    }
    List<String> table = scope.fullyQualify(name).prefix();
    SqlValidatorScope.ResolvedImpl found = new SqlValidatorScope.ResolvedImpl();
    if (!table.isEmpty()) {
      scope.resolve(table, scope.getValidator().getCatalogReader().nameMatcher(), false, found);
    }
    return found.count() == 1 ? Optional.of(found.only().scope) : Optional.empty();
  }

  private static boolean isOuter(SqlIdentifier name, SqlValidatorScope scope) {
    return home(name, scope).filter(home -> !home.getNode().equals(scope.getNode())).isPresent();
  }

  /**
   * Calcite expands an expression in such a scope only to check that it is grouped. An outer column
   * need not be, so there it is shown a constant.
   */
  @Override
  public SqlNode expand(SqlNode expression, SqlValidatorScope scope) {
    SqlNode expanded = super.expand(expression, scope);
    if (!(scope instanceof AggregatingSelectScope)) {
      return expanded;
    }
    return requireNonNull(
        expanded.accept(
            new Columns() {
              @Override
              public SqlNode visit(SqlIdentifier name) {
                return isOuter(name, scope) ? SqlLiteral.createNull(name.getParserPosition()) : name;
              }
            }));
  }

  /** The standard gives such an aggregate to the outer query, and Calcite to the inner. */
  @Override
  public void validateAggregateParams(
      SqlCall aggregate,
      @Nullable SqlNode filter,
      @Nullable SqlNodeList distinct,
      @Nullable SqlNodeList order,
      SqlValidatorScope scope) {
    super.validateAggregateParams(aggregate, filter, distinct, order, scope);
    Set<Boolean> outer = new HashSet<>();
    aggregate.accept(
        new Columns() {
          @Override
          public SqlNode visit(SqlIdentifier name) {
            outer.add(isOuter(name, scope));
            return name;
          }
        });
    if (outer.equals(Set.of(true))) {
      throw sql.error(
          aggregate,
          SqlText.unsupported("an aggregate of an outer query's columns in a subquery")
              + " Work it out in a WITH first.");
    }
  }

  /** Visits the names of columns in an expression, but not in its subqueries. */
  private abstract static class Columns extends SqlShuttle {
    @Override
    public @Nullable SqlNode visit(SqlCall call) {
      if (call.isA(SqlKind.QUERY)) {
        return call;
      }
      CallCopyingArgHandler operands = new CallCopyingArgHandler(call, false);
      call.getOperator().acceptCall(this, call, true, operands);
      return operands.result();
    }
  }
}
