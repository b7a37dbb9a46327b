/** YAML that remembers where each value was written, and its binding to parameter records. */
@NullMarked
package dbmsim.configs.input.yaml;

import org.jspecify.annotations.NullMarked;
