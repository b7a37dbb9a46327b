/**
 * Turns SQL into the tree of operators that a user could have written as a workload's query.
 *
 * <p>Start at {@link dbmsim.configs.input.sql.SqlPlanner}, which names the stages. Apache Calcite
 * parses, validates, moves conditions and orders joins. It never evaluates anything: what an
 * expression means is settled by {@code Formula}, which writes it in the workload's own language.
 * Only {@code SqlPlanner} leads to Calcite's classes, so a run without SQL loads none of them.
 */
@NullMarked
package dbmsim.configs.input.sql;

import org.jspecify.annotations.NullMarked;
