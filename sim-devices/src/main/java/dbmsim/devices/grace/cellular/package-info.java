/** Machines that broadcast tuples to cells, with hash tags or without. */
@NullMarked
package dbmsim.devices.grace.cellular;

import org.jspecify.annotations.NullMarked;
