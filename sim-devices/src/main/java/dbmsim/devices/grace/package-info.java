/** GRACE: pipelined bucket processing by hash and sort (Kitsuregawa et al., 1983). */
@NullMarked
package dbmsim.devices.grace;

import org.jspecify.annotations.NullMarked;
