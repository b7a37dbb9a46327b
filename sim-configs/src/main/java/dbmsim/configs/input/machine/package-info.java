/**
 * Machine files, and the architectures that they can name.
 *
 * <p>Start at {@code MachineSpec}. It reads a machine file, looks its {@code architecture} up in
 * {@code Architectures}, and binds the other keys to that architecture's {@code Design}, the record
 * from which a run builds the machine.
 */
@NullMarked
package dbmsim.configs.input.machine;

import org.jspecify.annotations.NullMarked;
