/** A run's {@code report.html}. */
@NullMarked
package dbmsim.configs.report;

import org.jspecify.annotations.NullMarked;
