/** Hash coders: the circuits that turn a key into a bucket address. */
@NullMarked
package dbmsim.devices.parts.hash;

import org.jspecify.annotations.NullMarked;
