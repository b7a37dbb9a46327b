/** An MC68030 with memory and nothing else, for programs that are no part of a machine. */
@NullMarked
package dbmsim.devices.parts.m68k.bare;

import org.jspecify.annotations.NullMarked;
