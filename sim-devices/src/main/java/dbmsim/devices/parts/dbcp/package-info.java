/** HIMOD's database coprocessor: its bus interface unit and its control unit. */
@NullMarked
package dbmsim.devices.parts.dbcp;

import org.jspecify.annotations.NullMarked;
