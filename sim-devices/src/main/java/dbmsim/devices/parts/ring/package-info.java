/** Time-division, multi-channel ring buses. */
@NullMarked
package dbmsim.devices.parts.ring;

import org.jspecify.annotations.NullMarked;
