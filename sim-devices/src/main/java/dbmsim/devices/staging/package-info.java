/** How hashed relations get into the memory banks: from disk modules, or from processors. */
@NullMarked
package dbmsim.devices.staging;

import org.jspecify.annotations.NullMarked;
