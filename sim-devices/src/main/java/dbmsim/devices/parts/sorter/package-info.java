/**
 * The pipeline merge sorter (Todd, 1978), with which GRACE sorts a bucket in linear time. Read
 * {@link PipelineSorter} first.
 *
 * <p>Records enter one a step and pass through a chain of {@link MergeStage}s, each of which
 * doubles the length of the sorted runs. The sorter has no clock of its own: the device that owns
 * it calls it once in each record time.
 */
@NullMarked
package dbmsim.devices.parts.sorter;

import org.jspecify.annotations.NullMarked;
