/**
 * Programs for the MC68030, as the GNU linker leaves them. Read {@link Program} first: it puts an
 * ELF file's segments into memory, and says what stands at an address.
 */
@NullMarked
package dbmsim.devices.parts.m68k.program;

import org.jspecify.annotations.NullMarked;
