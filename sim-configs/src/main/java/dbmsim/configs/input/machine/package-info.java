/** Machine files, and the architectures that they can name. */
@NullMarked
package dbmsim.configs.input.machine;

import org.jspecify.annotations.NullMarked;
