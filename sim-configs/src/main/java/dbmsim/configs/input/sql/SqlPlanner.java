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
      SqlNode vetted = requireNonNull(parsed.accept(new Vetting(sql)));
      RelRoot root = new Translator(sql, tables, loader).translate(vetted);
      RelNode flat = new Subqueries(sql, root.rel.getCluster()).remove(root.rel);
      RelNode improved = Optimizer.improve(DistinctAggregates.expand(sql, flat));
      Node tree = new Lowering(sql).result(improved, root.fields);
      if (depth(tree) > DEEPEST) {
        throw sql.error("the plan nests too many operators to be saved. Use fewer subqueries.");
      }
      return tree;
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      throw refusal(sql, e);
    }
  }

  /** Calcite wraps whatever passes through it, and asserts where it meets SQL that it lacks. */
  private static BadInputException refusal(SqlText sql, Throwable thrown) {
    for (Throwable cause : Throwables.getCausalChain(thrown)) {
      if (cause instanceof BadInputException ours) {
        return ours;
      } else if (cause instanceof StackOverflowError) {
        return sql.tooLong();
      }
    }
    String message = String.valueOf(Throwables.getRootCause(thrown).getMessage());
    BadInputException unplanned =
        sql.error(
            "this query cannot be planned; try to write it another way. Calcite says: "
                + Ascii.truncate(message.lines().findFirst().orElse(""), 200, "..."));
    return new BadInputException(String.valueOf(unplanned.getMessage()), thrown);
  }

  private static int depth(Node node) {
    List<Node> inner =
        node instanceof Node.Mapping mapping
            ? Lists.transform(mapping.entries(), Node.Entry::value)
            : node instanceof Node.Sequence sequence ? sequence.items() : List.of();
    return 1 + inner.stream().mapToInt(SqlPlanner::depth).max().orElse(0);
  }
}
