/** HIMOD: an MC68030 host with a database coprocessor (Shin and Meltzer). */
@NullMarked
package dbmsim.devices.himod;

import org.jspecify.annotations.NullMarked;
