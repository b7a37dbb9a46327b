/** HIMOD's database coprocessor: its bus interface unit and its control unit. */
@NullMarked
package dbmsim.devices.dbcp;

import org.jspecify.annotations.NullMarked;
