package dbmsim.configs.input.sql;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Ascii;
import com.google.common.base.Throwables;
import com.google.common.collect.Lists;
import dbmsim.configs.input.io.Limits;
import dbmsim.configs.input.yaml.Node;
import dbmsim.core.BadInputException;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelRoot;
import org.apache.calcite.sql.SqlNode;

/** Plans a query in SQL. */
public final class SqlPlanner {
  /** A saved study has the tree a few levels down. */
  private static final int DEEPEST = Limits.YAML_DEPTH - 8;

  private SqlPlanner() {}

  /**
   * The tree of operators for a query. Equal texts and tables give equal trees.
   *
   * @param loader asked once for each of the tables that the query names
   * @throws BadInputException for a mistake, or for SQL that cannot be run
   */
  public static Node plan(Node written, Set<String> tables, Function<String, SqlTable> loader) {
    SqlText sql = new SqlText(written);
    try {
      SqlNode parsed = Statement.parse(sql);
      Size.check(sql, parsed);
      SqlNode vetted = requireNonNull(parsed.accept(new Vetting(sql)));
      RelRoot root = new Translator(sql, tables, loader).translate(vetted);
      RelNode flat = new Subqueries(sql, root.rel.getCluster()).remove(root.rel);
      Node tree = new Lowering(sql).result(Optimizer.improve(flat), root.fields);
      if (depth(tree) > DEEPEST) {
        throw sql.error("the plan nests too many operators to be saved. Use fewer subqueries.");
      }
      return tree;
    } catch (StackOverflowError e) {
      throw sql.error("an expression is too long. Split it, or use IN for a list of values.");
    } catch (BadInputException e) {
      throw e;
    } catch (RuntimeException | AssertionError e) {
      // Calcite wraps whatever passes through it, and asserts where it meets SQL that it lacks.
      Throwable cause = Throwables.getRootCause(e);
      throw Throwables.getCausalChain(e).stream()
          .filter(BadInputException.class::isInstance)
          .map(BadInputException.class::cast)
          .findFirst()
          .orElseGet(() -> new BadInputException(unplanned(sql, cause), e));
    }
  }

  private static int depth(Node node) {
    List<Node> inner =
        node instanceof Node.Mapping mapping
            ? Lists.transform(mapping.entries(), Node.Entry::value)
            : node instanceof Node.Sequence sequence ? sequence.items() : List.of();
    return 1 + inner.stream().mapToInt(SqlPlanner::depth).max().orElse(0);
  }

  private static String unplanned(SqlText sql, Throwable cause) {
    String said = String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
    return String.valueOf(
        sql.error(
                "this query cannot be planned; try to write it another way. Calcite says: "
                    + Ascii.truncate(said, 200, "..."))
            .getMessage());
  }
}
