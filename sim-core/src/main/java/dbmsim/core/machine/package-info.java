/** What an architecture must provide to be run. */
@NullMarked
package dbmsim.core.machine;

import org.jspecify.annotations.NullMarked;
