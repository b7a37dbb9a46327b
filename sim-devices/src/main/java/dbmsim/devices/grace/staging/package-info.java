/** How hashed relations get into the memory banks: from disk modules, or from processors. */
@NullMarked
package dbmsim.devices.grace.staging;

import org.jspecify.annotations.NullMarked;
