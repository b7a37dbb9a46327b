/** What every layer shares: the errors that users see. */
@NullMarked
package dbmsim.core;

import org.jspecify.annotations.NullMarked;
