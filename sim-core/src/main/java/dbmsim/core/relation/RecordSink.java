package dbmsim.core.relation;

/** Takes records one at a time. It must copy what it keeps: the caller reuses the array. */
@FunctionalInterface
public interface RecordSink {
  void accept(byte[] bytes, int record);
}
