/** Todd's pipeline merge sorter. */
@NullMarked
package dbmsim.devices.parts.sorter;

import org.jspecify.annotations.NullMarked;
