/**
 * The named values by which a device shows what it is doing.
 *
 * <p>Read {@link Signal} first. Devices set signals and never read them, so watching a run cannot
 * change it. While a window of the run is traced, a {@link Tracer} collects the changes and gives
 * each cycle's final values to a {@link TraceSink}. The sinks that write files are in {@code
 * trace}. A {@link Bundle} makes the busiest signals cheaper to set.
 */
@NullMarked
package dbmsim.core.signal;

import org.jspecify.annotations.NullMarked;
