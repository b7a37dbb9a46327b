package dbmsim.core.param;

/**
 * A device's reference to a parameter that decides how long something takes. One that refers to a
 * section stands for the section's type and for all the times and rates in it.
 */
public sealed interface Governor {
  /** By its dotted key. It is ignored on a machine that has no such key. */
  record Key(String key) implements Governor {}

  /**
   * By the very object that the machine's parameters hold, a quantity or a section's record. A
   * device that serves in several places thus need not know its keys.
   */
  record Value(Object value) implements Governor {}

  /** By its key within the section whose record this is. */
  record Member(Object section, String key) implements Governor {}
}
