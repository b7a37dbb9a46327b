/** The hardware of the conventional computer, on which its methods run. */
@NullMarked
package dbmsim.devices.conventional.computer;

import org.jspecify.annotations.NullMarked;
