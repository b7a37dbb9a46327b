/** The sources of the firmware, written out for a user to change. */
@NullMarked
package dbmsim.configs.inspect.firmware;

import org.jspecify.annotations.NullMarked;
