/**
 * Follows tuples through machines that run programs, from outside. Read {@link ProgramWatch} first.
 *
 * <p>A program cannot tell the run's witness anything, and need not. Each memory and disk has its
 * {@link Places}: where the followed tuples lie. The stored ones are put there when the relations
 * are laid out. A transfer from a disk or over a link carries places along with the bytes. Each
 * processor's data accesses show what it reads and in which state, what it copies, and what it
 * makes into {@link Results}.
 *
 * <p>None of this exists in a run without a witness, and none of it is part of a machine.
 */
@NullMarked
package dbmsim.devices.parts.watch;

import org.jspecify.annotations.NullMarked;
