/**
 * Memory banks of semiconductor RAM, which Kitsuregawa et al. (1983, section 4.1 [2]) name beside
 * bubbles and do not design.
 */
@NullMarked
package dbmsim.devices.parts.ram;

import org.jspecify.annotations.NullMarked;
