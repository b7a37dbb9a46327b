/**
 * An MC68030, its bus, its memory and the protocol by which it talks to coprocessors.
 *
 * <p>Read {@link Bus} first. A master asks it for a turn, waits until that is granted, and then
 * moves words to or from {@link Memory}, which keeps bytes and takes no time itself. A cycle in CPU
 * space goes instead to the {@link CoprocessorInterface} that its address selects. A cycle that
 * nothing answers is a {@link BusError}.
 *
 * <p>Then read {@link Mc68030}. {@link InstructionSet} lists the groups of instructions, each of
 * which turns its operation words into {@link Step}s with the manual's {@link Timing}. {@link Core}
 * runs the steps, {@link Overlap} adds up their times, and {@link BusController} carries out their
 * accesses through a {@link Cache} or {@link BusCycles}. {@link Core#runUnseen} runs the same steps
 * with less bookkeeping, when nobody could tell.
 */
@NullMarked
package dbmsim.devices.parts.m68k;

import org.jspecify.annotations.NullMarked;
