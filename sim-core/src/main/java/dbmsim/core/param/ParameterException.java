package dbmsim.core.param;

import dbmsim.core.BadInputException;

/**
 * A value that is within its own range but cannot work with the others, or with the data. Whoever
 * loaded the parameters adds the place where the key was set.
 */
public final class ParameterException extends BadInputException {
  private final String key;
  private final String problem;

  /**
   * Creates the error.
   *
   * @param key dotted; relative to the record when its constructor throws, else in full
   */
  public ParameterException(String key, String problem) {
    super(key + ": " + problem);
    this.key = key;
    this.problem = problem;
  }

  /** Throws unless {@code holds}. */
  public static void require(boolean holds, String key, String problem) {
    if (!holds) {
      throw new ParameterException(key, problem);
    }
  }

  public String key() {
    return key;
  }

  public String problem() {
    return problem;
  }
}
