package dbmsim.core.relation;

import com.google.common.collect.ImmutableSet;

/** The texts that other programs write for a missing value. Here they are ordinary text. */
public final class NullMarkers {
  private static final ImmutableSet<String> COMMON =
      ImmutableSet.of(
          "\\N", "NA", "N/A", "n/a", "#N/A", "<NA>", "NULL", "null", "Null", "(null)", "NaN", "nan",
          "None", "nil", "-", "--", ".", "..", "?");

  private NullMarkers() {}

  public static boolean contains(String cell) {
    return COMMON.contains(cell);
  }
}
