package dbmsim.configs.input.sql;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.calcite.config.NullCollation;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.util.SqlShuttle;
import org.apache.calcite.sql.validate.AggregatingSelectScope;
import org.apache.calcite.sql.validate.SelectNamespace;
import org.apache.calcite.sql.validate.SelectScope;
import org.apache.calcite.sql.validate.SqlMonotonicity;
import org.apache.calcite.sql.validate.SqlNameMatcher;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorImpl;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.jspecify.annotations.Nullable;

/** Calcite's validator, put right about outer columns and about those that a join shares. */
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

  /** Calcite would trace each column's order down through all views, doubling the work at each. */
  @Override
  protected SelectNamespace createSelectNamespace(SqlSelect select, SqlNode enclosing) {
    return new SelectNamespace(this, select, enclosing) {
      @Override
      public SqlMonotonicity getMonotonicity(String column) {
        return SqlMonotonicity.NOT_MONOTONIC;
      }
    };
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
    SelectScope own = SqlValidatorUtil.getEnclosingSelectScope(scope);
    return home(name, scope).filter(home -> !home.equals(own)).isPresent();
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
                return isOuter(name, scope)
                    ? SqlLiteral.createNull(name.getParserPosition())
                    : name;
              }
            }));
  }

  /**
   * Calcite knows a column that USING or NATURAL shares only in some clauses, and only for one
   * join. So each use is spelt out here, which is the first step after the FROM.
   */
  @Override
  protected void validateWhereClause(SqlSelect select) {
    if (select.getFrom() instanceof SqlJoin from) {
      SelectScope scope = requireNonNull(getRawSelectScope(select));
      Columns spelling =
          new Columns() {
            @Override
            public SqlNode visit(SqlIdentifier name) {
              return name.isSimple() ? shared(name, from, scope) : name;
            }
          };
      SqlNodeList items = select.getSelectList();
      for (int i = 0; i < items.size(); i++) {
        SqlNode item = items.get(i);
        SqlNode spelt = requireNonNull(item.accept(spelling));
        boolean lostName = item instanceof SqlIdentifier && !spelt.equals(item);
        items.set(i, lostName ? SqlValidatorUtil.addAlias(spelt, item.toString()) : spelt);
      }
      select.setWhere(spelling.in(select.getWhere()));
      select.setGroupBy((SqlNodeList) spelling.in(select.getGroup()));
      select.setHaving(spelling.in(select.getHaving()));
    }
    super.validateWhereClause(select);
  }

  private SqlNode shared(SqlIdentifier name, SqlJoin from, SelectScope scope) {
    SqlNameMatcher names = getCatalogReader().nameMatcher();
    int joins = 0;
    boolean leftHasAll = true;
    for (SqlNode left = from; left instanceof SqlJoin join; left = join.getLeft()) {
      List<String> using = usingNames(join);
      if (using != null && names.indexOf(using, name.getSimple()) >= 0) {
        joins++;
        leftHasAll &= !join.getJoinType().generatesNullsOnLeft();
      }
    }
    Set<String> tables = scope.findQualifyingTableNames(name.getSimple(), name, names).keySet();
    if (joins == 0 || tables.size() != joins + 1) {
      return name;
    }
    SqlParserPos place = name.getParserPosition();
    List<SqlIdentifier> columns =
        scope.getChildren().stream()
            .map(child -> SqlValidatorUtil.alias(requireNonNull(child.getEnclosingNode())))
            .filter(tables::contains)
            .map(table -> new SqlIdentifier(List.of(table, name.getSimple()), place))
            .toList();
    return leftHasAll ? columns.get(0) : Functions.FIRST_VALUE.createCall(place, columns);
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
    @Nullable SqlNode in(@Nullable SqlNode clause) {
      return clause == null ? null : clause.accept(this);
    }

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
