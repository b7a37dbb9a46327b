/** How a device declares its parameters. Loading, help, the schema and the docs all read this. */
@NullMarked
package dbmsim.core.param;

import org.jspecify.annotations.NullMarked;
