/** Reading the user's files: encodings, checksums, size limits and clear errors. */
@NullMarked
package dbmsim.configs.io;

import org.jspecify.annotations.NullMarked;
