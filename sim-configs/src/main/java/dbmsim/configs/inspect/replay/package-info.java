/**
 * Shows any cycles of a saved run, and compares two runs, by simulating them again. Runs are
 * deterministic, so no full trace need be stored.
 *
 * <p>Start at {@code Replay}. Each pass over the run is a {@code Playback}, which {@code Verifier}
 * holds to the run's checkpoints. {@code Changes} draws the signals' changes from it, {@code
 * Trigger} searches them for a condition, and a window is written in one {@code TraceFormat}.
 * {@code RunDiff} plays two runs to find their {@code Parting}. For an old run that no longer
 * replays, {@code StoredRun} gives the window that was saved.
 */
@NullMarked
package dbmsim.configs.inspect.replay;

import org.jspecify.annotations.NullMarked;
