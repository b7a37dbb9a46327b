/** An MC68030 system: memory, the bus, the processor and its side of the coprocessor interface. */
@NullMarked
package dbmsim.devices.parts.m68k;

import org.jspecify.annotations.NullMarked;
