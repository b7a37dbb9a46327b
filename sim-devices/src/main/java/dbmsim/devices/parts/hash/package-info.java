/**
 * Hash coders: the circuits that turn a key into a bucket address, as compared in Shin and
 * Meltzer's survey of hash functions, section 3.
 *
 * <p>Read {@link HashCoder} first, and then {@link MappingCoder}, the one that HIMOD uses. A {@link
 * HashMethod}, which {@code coder.type} chooses, builds several different coders. Each takes the 16
 * characters of a key register and gives an address. The database coprocessor runs them side by
 * side as a {@link CoderFamily}; other devices use one at a time in a {@link HashingUnit}, which
 * also copes with longer keys.
 */
@NullMarked
package dbmsim.devices.parts.hash;

import org.jspecify.annotations.NullMarked;
