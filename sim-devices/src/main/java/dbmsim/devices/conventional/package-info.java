/** A conventional computer: one processor, a workspace and a disk (Bratbergsengen, 1984). */
@NullMarked
package dbmsim.devices.conventional;

import org.jspecify.annotations.NullMarked;
