package dbmsim.devices.grace.control;

import dbmsim.core.machine.Cost;
import dbmsim.core.param.Param;
import dbmsim.core.param.ParameterException;
import dbmsim.core.param.Section;
import dbmsim.devices.parts.hash.HashMethod;
import java.util.OptionalInt;

/** The hashing units of the disks and the processors. */
public record HashingParameters(
    @Param(
            value = "auto",
            min = "2",
            max = "16384",
            unit = "buckets",
            doc =
                "The buckets that operands are first hashed into, a power of two. With auto it"
                    + " follows from their sizes.",
            basis = "Assumed: two to four for each tuned bucket.")
        OptionalInt buckets,
    @Section(
            value = "The hash coders. A second one splits buckets that are too large.",
            type = "mapping")
        HashMethod coder) {

  /** The most buckets that a tag can name. */
  static final int MOST_BUCKETS = 1 << 14;

  /** One hashing unit, with its two coders. */
  public Cost cost() {
    return coder.cost(2, buckets.orElse(MOST_BUCKETS));
  }

  public HashingParameters {
    ParameterException.require(
        Integer.bitCount(buckets.orElse(1)) == 1, "buckets", "must be a power of two, such as 256");
    ParameterException.require(
        coder.canAddress(buckets.orElse(2)),
        "coder.first_bit",
        "leaves too few of the coder's bits to address the buckets");
  }
}
