package dbmsim.devices.parts.hash;

import dbmsim.core.machine.Cost;
import dbmsim.core.unit.Frequency;

/** A circuit that turns the 16 characters of the key register into a bucket address. */
public interface HashCoder {
  /** The characters in the key register. Shorter keys are padded with spaces. */
  int KEY_CHARACTERS = 16;

  /**
   * The address for the characters in the key register, which it must neither change nor keep. Bits
   * above the length of an address are ignored.
   */
  int address(byte[] key);

  /** The cycles from loading the key register to a valid address. */
  long latency(Frequency clock);

  /** Its hardware, without the key register. */
  Cost cost();
}
