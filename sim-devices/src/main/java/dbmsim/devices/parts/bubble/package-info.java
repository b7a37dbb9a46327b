/** Memory modules of major/minor magnetic bubble chips (Kitsuregawa et al., 1983, section 4.1). */
@NullMarked
package dbmsim.devices.parts.bubble;

import org.jspecify.annotations.NullMarked;
