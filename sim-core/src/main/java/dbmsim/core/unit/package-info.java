/** Exact quantities with units. */
@NullMarked
package dbmsim.core.unit;

import org.jspecify.annotations.NullMarked;
