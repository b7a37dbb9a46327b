/**
 * What Java does for the firmware: it wires the processors to their devices, lays out the plan and
 * the relations in simulated memory, and reads the result.
 *
 * <p>Read {@link ExecutedHimod} first, and then {@link Firmware}. Each class named {@code Image}
 * mirrors the structures of one C header.
 */
@NullMarked
package dbmsim.devices.himod.software;

import org.jspecify.annotations.NullMarked;
