package dbmsim.core.plan;

/** A test on the bytes of a record. */
@FunctionalInterface
public interface RecordTest {
  /**
   * Tests a record, stopping as soon as the outcome is certain.
   *
   * @param meter told of the work, so that a device can be timed
   */
  boolean passes(byte[] bytes, int record, Meter meter);

  default boolean passes(byte[] bytes, int record) {
    return passes(bytes, record, Meter.NONE);
  }
}
