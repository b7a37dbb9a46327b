/**
 * Self-contained HTML pages, and the JSON that they and the commands give.
 *
 * <p>Start at {@code Page}. It takes a record of data, which {@code Json} writes, and folds it into
 * a template with its styles and scripts. {@code PageFolder} saves the page for a command that
 * writes nothing else.
 */
@NullMarked
package dbmsim.configs.report.page;

import org.jspecify.annotations.NullMarked;
