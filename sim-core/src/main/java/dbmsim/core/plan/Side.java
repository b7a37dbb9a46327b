package dbmsim.core.plan;

/** Which of an operation's two lists a tuple belongs to. */
public enum Side {
  SOURCE,
  TARGET
}
