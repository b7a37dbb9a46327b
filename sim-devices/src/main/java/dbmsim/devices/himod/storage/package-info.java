/** Shin's algorithm at the auxiliary storage level (Shin, 1996, section 5). */
@NullMarked
package dbmsim.devices.himod.storage;

import org.jspecify.annotations.NullMarked;
