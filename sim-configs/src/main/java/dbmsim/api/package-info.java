/**
 * The supported Java API, which starts at {@link dbmsim.api.Dbmsim}. Later releases keep this
 * package, {@link dbmsim.core.BadInputException} and {@link dbmsim.core.StalledException}
 * compatible. All other classes may change.
 */
@NullMarked
package dbmsim.api;

import org.jspecify.annotations.NullMarked;
