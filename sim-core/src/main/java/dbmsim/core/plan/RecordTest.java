package dbmsim.core.plan;

import dbmsim.core.relation.Column;
import java.util.function.Consumer;

/** A test on the bytes of a record. */
@FunctionalInterface
public interface RecordTest {
  /**
   * Tests a record, stopping as soon as the outcome is certain.
   *
   * @param examined told of each field that is compared, so that a processor can be timed
   */
  boolean passes(byte[] bytes, int record, Consumer<Column> examined);

  default boolean passes(byte[] bytes, int record) {
    return passes(bytes, record, field -> {});
  }
}
