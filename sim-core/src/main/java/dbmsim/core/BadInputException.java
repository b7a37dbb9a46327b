package dbmsim.core;

/** A mistake in what the user gave us. The message names the place and the cause. */
public class BadInputException extends RuntimeException {
  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
