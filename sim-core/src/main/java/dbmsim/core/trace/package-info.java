/** Which cycles and signals to trace, and the formats that traces are written in. */
@NullMarked
package dbmsim.core.trace;

import org.jspecify.annotations.NullMarked;
