/**
 * The dbmsim command: arguments, terminal output and exit codes.
 *
 * <p>Start at {@code Main}, then {@code RunCommand}. Picocli fills the fields of one command class
 * from the arguments; a group of related options is a class whose name ends in Flags. The command
 * calls {@code dbmsim.configs} for the work and prints what comes back, through classes such as
 * {@code Summary} and {@code StudyTable}. {@code Failures} turns an exception into one message and
 * an {@code ExitCode}.
 */
@NullMarked
package dbmsim.cli;

import org.jspecify.annotations.NullMarked;
