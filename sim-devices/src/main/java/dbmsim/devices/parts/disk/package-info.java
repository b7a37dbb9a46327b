/** A moving-head disk: its geometry and its mechanics. */
@NullMarked
package dbmsim.devices.parts.disk;

import org.jspecify.annotations.NullMarked;
