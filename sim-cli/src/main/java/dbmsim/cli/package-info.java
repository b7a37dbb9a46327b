/** The dbmsim command: arguments, terminal output and exit codes. */
@NullMarked
package dbmsim.cli;

import org.jspecify.annotations.NullMarked;
