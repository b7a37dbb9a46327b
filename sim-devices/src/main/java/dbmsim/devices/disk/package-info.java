/** A moving-head disk: its geometry and its mechanics. */
@NullMarked
package dbmsim.devices.disk;

import org.jspecify.annotations.NullMarked;
