package dbmsim.devices.parts.hash;

import com.google.common.base.Ascii;

/** The hash methods of Shin and Meltzer's survey, section 3. */
public enum HashMethod {
  MAPPING(16, Derived.BOTH),
  ADDITIVE_MAPPING(16, Derived.NEITHER),
  FS(32, Derived.BOTH),
  SHIFT_FOLD_LOADING(128, Derived.GATES),
  HU_TUCKER(0, Derived.NEITHER),
  DIVISION(0, Derived.NEITHER),
  PEARSON(0, Derived.NEITHER),
  DIGIT_ANALYSIS(0, Derived.GATES),
  FOLD_BOUNDARY(16, Derived.BOTH),
  MIDSQUARE(32, Derived.NEITHER),
  MULTIPLICATIVE(0, Derived.NEITHER),
  RADIX(0, Derived.NEITHER),
  RANDOM(0, Derived.NEITHER);

  /**
   * Which figures come from the modelled circuit. The others are quoted from the survey's Table 1.
   */
  public enum Derived {
    NEITHER,
    GATES,
    BOTH
  }

  /** The bits from which an address is chosen; 0 for a method that gives the address itself. */
  final int outputBits;

  private final Derived derived;

  HashMethod(int outputBits, Derived derived) {
    this.outputBits = outputBits;
    this.derived = derived;
  }

  public Derived derived() {
    return derived;
  }

  /** The name in YAML. */
  public String text() {
    return Ascii.toLowerCase(name()).replace('_', '-');
  }

  boolean hasRoms() {
    return this == MAPPING || this == ADDITIVE_MAPPING;
  }

  boolean multiplies() {
    return this == MIDSQUARE || this == MULTIPLICATIVE || this == RADIX || this == RANDOM;
  }

  boolean divides() {
    return this == DIVISION || this == RADIX || this == RANDOM;
  }
}
