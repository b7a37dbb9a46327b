package dbmsim.core.param;

import dbmsim.core.BadInputException;

/**
 * The text of a file that a parameter names, already read and decoded.
 *
 * @param name how to refer to the file in errors
 */
public record TextFile(String name, String text) {
  /** An error at a line of this file, counted from 1. */
  public BadInputException errorAt(int line, String cause) {
    return new BadInputException(name + ":" + line + ": " + cause);
  }
}
