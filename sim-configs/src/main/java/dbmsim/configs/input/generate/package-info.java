/** Made-up relations, the same on every computer for the same seed. */
@NullMarked
package dbmsim.configs.input.generate;

import org.jspecify.annotations.NullMarked;
