/**
 * One run: what it is, carrying it out, and the folder of files that it leaves.
 *
 * <p>Start at {@code Runner}. A {@code RunSpec} names the machine, the workload and the options.
 * {@code Dataset} loads the data and works out the right answer. {@code Execution} builds the
 * machine and moves it forward, while {@code Checkpoints} are taken for later replays. The runner
 * compares the result with the right answer and gives an {@code Outcome}. {@code RunFolder}
 * receives the files, among them {@code run.yaml} ({@code RunFile}), from which the spec can be
 * read again, and {@code stats.json} ({@code RunStatistics}).
 */
@NullMarked
package dbmsim.configs.run;

import org.jspecify.annotations.NullMarked;
