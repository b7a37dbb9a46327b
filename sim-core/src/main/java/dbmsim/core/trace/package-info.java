/**
 * Which cycles and signals to trace, and the formats that traces are written in. Devices know
 * nothing of this package.
 *
 * <p>Read {@link Window} first, which chooses the cycles; {@link SignalGlobs} chooses the signals.
 * Their changes stream from the tracer into a {@link VcdWriter} for waveform viewers, or a {@link
 * TableWriter} for people. A {@link Timeline} is the coarse view: how each part's time was divided
 * among its states as the run went on.
 */
@NullMarked
package dbmsim.core.trace;

import org.jspecify.annotations.NullMarked;
