package dbmsim.devices.conventional.computer;

/** Software that goes a small step at a time, such as one record. */
@FunctionalInterface
public interface Procedure {
  /** Works on memory, tells the {@link Processor} what it did, and says whether steps remain. */
  boolean step();

  static Procedure once(Runnable action) {
    return () -> {
      action.run();
      return false;
    };
  }
}
