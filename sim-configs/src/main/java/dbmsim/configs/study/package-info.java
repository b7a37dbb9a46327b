/** Studies: many runs, planned together, saved one by one and compared. */
@NullMarked
package dbmsim.configs.study;

import org.jspecify.annotations.NullMarked;
