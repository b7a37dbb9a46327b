package dbmsim.devices.parts.hash;

import dbmsim.core.param.Param;
import dbmsim.core.unit.Delay;
import java.util.OptionalInt;

/**
 * A hash method of Shin and Meltzer's survey, section 3, and the keys that several of them have.
 */
public interface SurveyMethod extends HashMethod {
  /**
   * Which figures come from the modelled circuit. The others are quoted from the survey's Table 1.
   */
  enum Derived {
    NEITHER,
    GATES,
    BOTH
  }

  default Derived derived() {
    return Derived.NEITHER;
  }

  /** A method whose address is a slice of a longer output. */
  interface Sliced extends SurveyMethod {
    @Param(
        value = "auto",
        min = "1",
        max = "128",
        doc =
            "The lowest bit of the coder's output that goes into the address, counted from 1."
                + " With auto it is 2 for primes, 10 for shift-fold-loading, the middle for"
                + " midsquare, and otherwise 1.",
        basis = "Shin and Meltzer, survey, Tables 2 to 7. A prime's bit 1 is always 1.")
    OptionalInt firstBit();

    int outputBits();

    /** What {@code auto} means for an address of this length. */
    default int usualFirstBit(int bits) {
      return 1;
    }

    /** The bits of the output that lie below an address of this length. */
    default int shift(int bits) {
      return firstBit().orElse(usualFirstBit(bits)) - 1;
    }

    @Override
    default boolean canAddress(int buckets) {
      int bits = Integer.numberOfTrailingZeros(buckets);
      return shift(bits) + bits <= outputBits();
    }
  }

  /** A method whose time follows from its levels of gates. */
  interface Gated extends SurveyMethod {
    @Param(
        value = "9 ns",
        min = "0.001 ns",
        max = "10 us",
        doc = "The delay of one level of gates.",
        basis = "Shin and Meltzer, survey, section 4.")
    Delay gateDelay();

    @Override
    default Derived derived() {
      return Derived.BOTH;
    }
  }

  /** A method that multiplies. */
  interface Multiplying extends SurveyMethod {
    @Param(
        value = "false",
        doc = "Whether the coder has a Wallace tree to multiply with.",
        basis = "Shin and Meltzer, survey, Table 1.")
    boolean fastMultiplier();
  }

  /** A method that divides. */
  interface Dividing extends SurveyMethod {
    @Param(
        value = "false",
        doc = "Whether the coder has a division array.",
        basis = "Shin and Meltzer, survey, Table 1.")
    boolean fastDivider();
  }
}
