/**
 * Quantities with units, such as 20 MHz or 4 KiB, kept exactly.
 *
 * <p>Read {@link Quantity} first. A parameter arrives as a {@link Frequency}, {@link Delay}, {@link
 * Rate} or {@link Size}. The device turns times into cycles when it is built, by way of a {@link
 * Rational}, so that no floating-point rounding reaches simulated time.
 */
@NullMarked
package dbmsim.core.unit;

import org.jspecify.annotations.NullMarked;
