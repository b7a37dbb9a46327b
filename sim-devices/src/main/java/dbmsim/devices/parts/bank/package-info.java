/**
 * The memory banks of Kitsuregawa et al. (1983, section 4.1), whatever they are made of. A {@link
 * dbmsim.devices.parts.bank.BankMemory} chooses that, and supplies each group of chips with a
 * {@link dbmsim.devices.parts.bank.Medium}.
 */
@NullMarked
package dbmsim.devices.parts.bank;

import org.jspecify.annotations.NullMarked;
