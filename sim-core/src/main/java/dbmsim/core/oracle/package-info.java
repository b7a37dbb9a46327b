/** The plain evaluator against which every run is checked. It sees cells only as strings. */
@NullMarked
package dbmsim.core.oracle;

import org.jspecify.annotations.NullMarked;
