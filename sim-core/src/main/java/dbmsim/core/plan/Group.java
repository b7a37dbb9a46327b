package dbmsim.core.plan;

import dbmsim.core.relation.RecordSink;

/**
 * A {@link Rule}'s state for one key. A machine gives it all of the key's targets, then all of its
 * sources, each in any order, and then closes it. Any call may give records to {@code out}.
 */
public interface Group {
  default void target(byte[] bytes, int record, RecordSink out) {}

  void source(byte[] bytes, int record, RecordSink out);

  default void close(RecordSink out) {}
}
