/**
 * Hardware that any machine may use, with a package for each kind. A part knows nothing of the
 * machine that it is in.
 *
 * <p>A machine makes a part from its record of parameters and a scope, and connects it to others.
 * Data then passes through as real bytes, and the time follows from the part's own rates and
 * delays. Start with {@code disk}, which every family of machines uses, or with {@code sorter},
 * which stands alone.
 */
package dbmsim.devices.parts;
