/**
 * The memory banks of Kitsuregawa et al. (1983, section 4.1), whatever they are made of. Read
 * {@link MemoryModule} first. A {@link BankMemory} gives each of its groups of chips a {@link
 * Medium}, which times the accesses.
 *
 * <p>A {@link Tuple} comes off a ring and is written to free pages. To read tuples, a processor
 * makes a {@link Tour} with a {@link Visit} to each bank. Visits are announced beforehand, so that
 * the chips can fetch ahead. A {@link Track} is for reading the same tuples again and again.
 */
@NullMarked
package dbmsim.devices.parts.bank;

import org.jspecify.annotations.NullMarked;
