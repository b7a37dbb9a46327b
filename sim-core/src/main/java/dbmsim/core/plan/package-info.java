/** A query as machines run it: a few kinds of step that work on the bytes of records. */
@NullMarked
package dbmsim.core.plan;

import org.jspecify.annotations.NullMarked;
