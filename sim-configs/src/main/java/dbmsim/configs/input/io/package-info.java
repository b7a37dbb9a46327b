/**
 * Careful reading and writing of the user's files, for all the packages above.
 *
 * <p>For reading, start at {@code TextFiles}, which decodes text and words the errors. {@code
 * Limits} and {@code Heap} refuse what is too large, and {@code InputFile} keeps a checksum for a
 * later replay. For writing, start at {@code AtomicFile}: bytes go to a hidden {@code Staging}
 * folder and are moved into place when complete. {@code FolderLock} keeps two writers out of one
 * folder.
 */
@NullMarked
package dbmsim.configs.input.io;

import org.jspecify.annotations.NullMarked;
