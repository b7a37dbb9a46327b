package dbmsim.core.model;

/** One of the named things that a part can be doing. */
public final class State {
  /** Whether time in a state is useful. */
  public enum Kind {
    /** There is nothing to do. */
    IDLE,
    BUSY,
    /** There is work, but another part holds it up. */
    WAITING
  }

  private final String name;
  private final Kind kind;
  private final String description;
  final int index;
  long cycles;

  State(int index, String name, Kind kind, String description) {
    this.index = index;
    this.name = name;
    this.kind = kind;
    this.description = description;
  }

  public String name() {
    return name;
  }

  public Kind kind() {
    return kind;
  }

  /** A phrase that follows the part's name, such as "waits for the bus". */
  public String description() {
    return description;
  }
}
