/**
 * HIMOD, a database computer made of an MC68030 host and a coprocessor that filters tuples for it
 * (Shin and Meltzer, HIMOD, section IV), with the variants of Shin, 1996.
 *
 * <p>Read {@link HimodDesign} first, for the parameters, and then {@link Himod}, which wires the
 * devices together. The relations start in main memory as linked lists. The host hands two lists to
 * a back-end, which relinks their tuples into groups that probably share a key and leaves out those
 * that can match nothing. The host fetches each group, compares its keys and builds the result in
 * memory, while the back-end goes on.
 *
 * <p>The processors' programs are in {@code software}, and the coprocessor is in {@code
 * parts.dbcp}. The machine that filters at its disks is {@link StorageDesign}, in {@code storage}.
 */
@NullMarked
package dbmsim.devices.himod;

import org.jspecify.annotations.NullMarked;
