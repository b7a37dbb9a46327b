/** Reading the user's files: encodings, checksums, size limits and clear errors. */
@NullMarked
package dbmsim.configs.input.io;

import org.jspecify.annotations.NullMarked;
