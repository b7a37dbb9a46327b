/**
 * What machines and workloads accept and report, as tables and JSON Schema. All of it is derived
 * from the parameter records and the machines themselves.
 *
 * <p>Start at {@code Inventory}, which lists a machine's parameters, signals and statistics. {@code
 * dbmsim describe} prints it, and a test makes the pages of {@code docs/reference} from it. {@code
 * JsonSchemas} writes the schemas with which editors check a file.
 */
@NullMarked
package dbmsim.configs.input.schema;

import org.jspecify.annotations.NullMarked;
