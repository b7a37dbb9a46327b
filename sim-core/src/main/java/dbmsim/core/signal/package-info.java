/** Signals, and the tracer that turns their changes into a stream of cycles. */
@NullMarked
package dbmsim.core.signal;

import org.jspecify.annotations.NullMarked;
