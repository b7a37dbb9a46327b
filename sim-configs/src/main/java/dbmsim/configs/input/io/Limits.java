package dbmsim.configs.input.io;

/** The bounds on input, which turn a wrong or runaway file into an error instead of a hang. */
public final class Limits {
  /** The size of a YAML file. */
  public static final int YAML_BYTES = 2 << 20;

  /** How deep YAML lists and mappings nest, and how many parts a dotted key has. */
  public static final int YAML_DEPTH = 100;

  /** The values in a YAML document once its aliases are expanded. */
  public static final int YAML_VALUES = 200_000;

  /** The files in one chain of {@code extends}. */
  public static final int EXTENDS_FILES = 32;

  /** The size of a file that a parameter names, such as a ROM image or a microprogram. */
  public static final int PARAMETER_FILE_BYTES = 16 << 20;

  /** How deep the parts of a condition or an expression nest. */
  public static final int EXPRESSION_DEPTH = 200;

  /**
   * How many more parts than characters an expression has, once its repeated operands are written
   * out.
   */
  public static final int EXPRESSION_GROWTH = 100_000;

  /** The characters in a number. */
  public static final int NUMBER_LENGTH = 40;

  /** The characters in a CSV file, after any decompression. */
  public static final long CSV_CHARACTERS = 4L << 30;

  /** The size of one cell of a CSV file. */
  public static final int CSV_CELL_BYTES = 1 << 20;

  /** The size of one row of a CSV file, and of the record that holds it. */
  public static final int CSV_ROW_BYTES = 8 << 20;

  /** The columns of a CSV file: as many as a spreadsheet has. */
  public static final int CSV_COLUMNS = 16_384;

  /** The rows of a generated relation, or of a join. */
  public static final int RELATION_ROWS = 100_000_000;

  /** The points of a study. */
  public static final int STUDY_POINTS = 100_000;

  private Limits() {}
}
