package dbmsim.devices.parts.dbcp;

import dbmsim.core.param.Param;
import dbmsim.core.unit.Delay;

/**
 * How the extractor presents an integer key field to the coders, declared once for every user of
 * the chip.
 */
public interface IntegerKeys {
  /** The two ways. */
  enum Form {
    BINARY,
    DIGITS
  }

  @Param(
      value = "binary",
      doc =
          "How an integer key field reaches the coders: six of its bits to a character, or as"
              + " decimal digits. One that is matched with text always becomes digits.",
      basis = "Assumed: wiring costs nothing, and the ROMs see six bits of a character.")
  Form integerKeys();

  @Param(
      value = "32 cycles",
      min = "0 cycles",
      max = "1000 cycles",
      doc = "The time to turn an integer key field into digits.",
      basis = "Assumed: a shift-and-add-3 converter, which takes a cycle for each of 32 bits.")
  Delay conversionTime();
}
