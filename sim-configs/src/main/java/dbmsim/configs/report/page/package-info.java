/** Self-contained HTML pages, and the JSON that they and the commands give. */
@NullMarked
package dbmsim.configs.report.page;

import org.jspecify.annotations.NullMarked;
