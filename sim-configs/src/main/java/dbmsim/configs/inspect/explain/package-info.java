/**
 * Says why a saved run took as long as it did.
 *
 * <p>Read {@link CriticalPath} first. It replays the run while the kernel's {@link
 * dbmsim.core.kernel.Causes} are recorded. {@code PathSums} adds up a path by reason, phase and bin
 * of time, and {@code Governors} finds the keys of the parameters that the devices declared.
 */
@NullMarked
package dbmsim.configs.inspect.explain;

import org.jspecify.annotations.NullMarked;
