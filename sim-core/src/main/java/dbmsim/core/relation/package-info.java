/** Relations as the machines store them: fixed-length records of bytes. */
@NullMarked
package dbmsim.core.relation;

import org.jspecify.annotations.NullMarked;
