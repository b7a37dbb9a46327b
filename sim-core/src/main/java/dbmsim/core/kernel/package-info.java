/** The discrete-event kernel: time, events, clock domains and arbitration. */
@NullMarked
package dbmsim.core.kernel;

import org.jspecify.annotations.NullMarked;
