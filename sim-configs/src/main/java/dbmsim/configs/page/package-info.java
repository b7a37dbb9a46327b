/** Self-contained HTML pages, and the JSON that they and the commands give. */
@NullMarked
package dbmsim.configs.page;

import org.jspecify.annotations.NullMarked;
