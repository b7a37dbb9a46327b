/**
 * What every machine is built on. It knows no particular machine, and reads no file.
 *
 * <p>One half simulates hardware. {@code kernel} keeps time, {@code model} has the parts that
 * devices are made from, {@code signal} and {@code trace} show what they do, and {@code unit} and
 * {@code param} describe their settings. The other half is about data: a {@code query} over each
 * {@code relation} becomes a {@code plan} for the machines, and {@code oracle} works out the right
 * answer without one. The halves meet in {@code machine}, which is the place to start.
 *
 * <p>This package itself has the two errors that users see: {@link BadInputException} for a mistake
 * in their input, and {@link StalledException} for a machine that cannot finish.
 */
@NullMarked
package dbmsim.core;

import org.jspecify.annotations.NullMarked;
