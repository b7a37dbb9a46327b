/** Queries as users mean them, with every column resolved to its position. */
@NullMarked
package dbmsim.core.query;

import org.jspecify.annotations.NullMarked;
