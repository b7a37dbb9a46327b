/**
 * What Java does for the firmware: it lays out the plan and the relations in simulated memory, and
 * reads the result. Each image mirrors the structures of one C header.
 */
@NullMarked
package dbmsim.devices.himod.software;

import org.jspecify.annotations.NullMarked;
