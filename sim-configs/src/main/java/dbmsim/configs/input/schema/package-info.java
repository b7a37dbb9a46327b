/** What machines and workloads accept and report, as tables, Markdown and JSON Schema. */
@NullMarked
package dbmsim.configs.input.schema;

import org.jspecify.annotations.NullMarked;
