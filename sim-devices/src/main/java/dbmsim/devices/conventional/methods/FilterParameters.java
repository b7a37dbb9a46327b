package dbmsim.devices.conventional.methods;

import dbmsim.core.param.Param;
import dbmsim.core.unit.Size;

/** The space for bit filters, and how it is divided. */
public record FilterParameters(
    @Param(
            value = "8 KiB",
            min = "1 B",
            max = "16 MiB",
            doc = "The filter space for one operand of a split. It lies outside the workspace.",
            basis =
                "Assumed: a density of about 0.5 for the paper's even operands, in the middle of"
                    + " its table 1.")
        Size size,
    @Param(
            value = "1",
            min = "1",
            max = "8",
            unit = "filters",
            doc = "The serial filters that share the space, each with its own hash function.",
            basis = "Bratbergsengen, 1984, table 2: one is best from a density of 0.5.")
        int count) {

  public int bitsEach() {
    return (int) (size.bytes() * Byte.SIZE / count);
  }
}
