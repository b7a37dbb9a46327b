/** Nested loop, sort-merge and partition hash (Bratbergsengen, 1984). */
@NullMarked
package dbmsim.devices.conventional.methods;

import org.jspecify.annotations.NullMarked;
