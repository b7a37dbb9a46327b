/**
 * The filter unit of the database coprocessor (Shin and Meltzer, HIMOD, section IV.C.3), which
 * decides the bucket of each tuple and which buckets are worth another look.
 *
 * <p>Read {@link FilterUnit} first. The {@link JoinAttributeExtractor} turns a tuple's key into
 * characters, and the {@link CoderBank} hashes them to one address for each level of the stack. The
 * current level's {@link Sat} marks that bucket as having a source or a target tuple. Each {@link
 * Hac} notes whether all the addresses of its level were equal, in which case the keys are taken to
 * be equal too. Otherwise the current one counts through the buckets to find those that are wanted.
 */
@NullMarked
package dbmsim.devices.parts.dbcp.filter;

import org.jspecify.annotations.NullMarked;
