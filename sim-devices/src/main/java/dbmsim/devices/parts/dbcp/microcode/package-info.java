/** The database coprocessor's microcode: its format, its assembler and the bundled program. */
@NullMarked
package dbmsim.devices.parts.dbcp.microcode;

import org.jspecify.annotations.NullMarked;
