/**
 * The database coprocessor's microcode, which has two levels (Shin and Meltzer, HIMOD, section
 * IV.C.2). The format and the bundled program, {@code soft.ucode}, are this project's own.
 *
 * <p>Read {@link Microprogram} first. The {@link Assembler} makes one from text, a line at a time.
 * Each line becomes a {@link Microinstruction}, which says where to go next, and a {@link
 * Nanoword}, which says what the data path does meanwhile.
 */
@NullMarked
package dbmsim.devices.parts.dbcp.microcode;

import org.jspecify.annotations.NullMarked;
