/** Shows any cycles of a saved run, and compares two runs, by simulating them again. */
@NullMarked
package dbmsim.configs.inspect.replay;

import org.jspecify.annotations.NullMarked;
