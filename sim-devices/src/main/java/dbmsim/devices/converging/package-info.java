/** The bucket converging architecture (Kitsuregawa et al., 1983, section 3.2 [1]). */
@NullMarked
package dbmsim.devices.converging;

import org.jspecify.annotations.NullMarked;
