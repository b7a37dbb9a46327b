/** Relational software for the MC68030. Each routine spells out the instructions it stands for. */
@NullMarked
package dbmsim.devices.himod.software;

import org.jspecify.annotations.NullMarked;
