/** Processors that each gather a bucket from the banks and sort it. */
@NullMarked
package dbmsim.devices.grace.processing;

import org.jspecify.annotations.NullMarked;
