/**
 * Quantities with units, such as 20 MHz or 4 KiB, kept exactly.
 *
 * <p>Read {@link dbmsim.core.unit.Quantity} first. A parameter arrives as a {@link
 * dbmsim.core.unit.Frequency}, {@link dbmsim.core.unit.Delay}, {@link dbmsim.core.unit.Rate} or
 * {@link dbmsim.core.unit.Size}. The device turns times into cycles when it is built, by way of a
 * {@link dbmsim.core.unit.Rational}, so that no floating-point rounding reaches simulated time.
 */
@NullMarked
package dbmsim.core.unit;

import org.jspecify.annotations.NullMarked;
