package dbmsim.devices.conventional;

import com.google.common.base.CaseFormat;

/** The methods of Bratbergsengen, 1984. */
public enum Algorithm {
  /** For each operator, the method that the paper's formulas favour. */
  AUTO,
  NESTED_LOOP,
  SORT_MERGE,
  PARTITION_HASH,
  PARTITION_HASH_FILTER;

  /** The name as a user writes it. */
  public String text() {
    return CaseFormat.UPPER_UNDERSCORE.to(CaseFormat.LOWER_HYPHEN, name());
  }
}
