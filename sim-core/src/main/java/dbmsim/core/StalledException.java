package dbmsim.core;

/** The simulated machine cannot finish: a deadlock, a runaway program or a hardware fault. */
public final class StalledException extends RuntimeException {
  public StalledException(String diagnosis) {
    super(diagnosis);
  }
}
