/** Todd's pipeline merge sorter. */
@NullMarked
package dbmsim.devices.sorter;

import org.jspecify.annotations.NullMarked;
