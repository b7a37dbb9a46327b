/** What devices are built from: components, states, counters and queues. */
@NullMarked
package dbmsim.core.model;

import org.jspecify.annotations.NullMarked;
