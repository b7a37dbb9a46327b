/** The supported Java entry point. */
@NullMarked
package dbmsim.configs;

import org.jspecify.annotations.NullMarked;
