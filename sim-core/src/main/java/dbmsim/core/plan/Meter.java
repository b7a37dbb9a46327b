package dbmsim.core.plan;

import dbmsim.core.relation.Column;

/** Hears of the work in a test or a calculation as it is done, so that a device can be timed. */
@FunctionalInterface
public interface Meter {
  /** Takes no notice. */
  Meter NONE =
      new Meter() {
        @Override
        public void examined(Column field) {}

        @Override
        public void performed(Work work, int bytes) {}
      };

  /** The kinds of work that take different times. */
  enum Work {
    /** A comparison of two values. */
    COMPARE,
    /** An addition, a subtraction or a rounding. */
    ADD,
    MULTIPLY,
    DIVIDE,
    /** One pass over a text, to search, change or copy it, or to read a number from it. */
    SCAN,
    /** Turning a date into a count of days, or back. */
    CALENDAR
  }

  /** A field was compared with a constant, or tested for NULL. */
  void examined(Column field);

  /**
   * One operation was done. A machine that refuses expressions need not implement this.
   *
   * @param bytes the characters of its operands, or for a search those that it looked at
   */
  default void performed(Work work, int bytes) {
    throw new UnsupportedOperationException("this device cannot " + work);
  }
}
