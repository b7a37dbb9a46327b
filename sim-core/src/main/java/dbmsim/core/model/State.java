package dbmsim.core.model;

import dbmsim.core.kernel.Reason;

/** One of the named things that a part can be doing. */
public final class State extends Reason {
  /** Whether time in a state is useful. */
  public enum Kind {
    /** There is nothing to do. */
    IDLE,
    BUSY,
    /** There is work, but another part holds it up. */
    WAITING
  }

  private final Kind kind;
  final int index;
  long cycles;

  State(String part, int index, String name, Kind kind, String description) {
    super(part, name, description);
    this.index = index;
    this.kind = kind;
  }

  public Kind kind() {
    return kind;
  }

  @Override
  public boolean isWork() {
    return kind == Kind.BUSY;
  }
}
