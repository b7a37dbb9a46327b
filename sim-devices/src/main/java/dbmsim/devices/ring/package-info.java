/** Time-division, multi-channel ring buses. */
@NullMarked
package dbmsim.devices.ring;

import org.jspecify.annotations.NullMarked;
