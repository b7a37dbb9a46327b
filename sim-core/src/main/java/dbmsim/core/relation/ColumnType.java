package dbmsim.core.relation;

/** What a column holds, and how its bytes are laid out. */
public enum ColumnType {
  /** UTF-8 padded with zero bytes. NULL is all zeros. */
  TEXT,
  /** Big-endian two's complement of 4 or 8 bytes. NULL is the most negative value. */
  INT,
  /** Plain decimal digits without needless zeros, stored like text: {@code -0.5}, {@code 120}. */
  DECIMAL;

  public boolean isNumeric() {
    return this != TEXT;
  }
}
