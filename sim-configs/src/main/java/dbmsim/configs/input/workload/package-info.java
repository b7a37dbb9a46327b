/**
 * Workloads: relations from files or generators, and a query over them.
 *
 * <p>Start at {@code Workload}. Each of its relations is a {@code RelationSource}, which gives
 * either its columns alone, for a quick check, or all its rows. {@code QueryBinder} turns the YAML
 * of the query into operators over those relations, finding column names in each operand's {@code
 * Heading}, and {@code ExpressionBinder} does the same for a condition. {@code UndeclaredNumbers}
 * decides how a text column is read where numbers are needed. The outcome is a {@code LoadedQuery}.
 */
@NullMarked
package dbmsim.configs.input.workload;

import org.jspecify.annotations.NullMarked;
