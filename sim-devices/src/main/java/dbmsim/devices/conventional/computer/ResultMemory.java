package dbmsim.devices.conventional.computer;

import dbmsim.core.model.Counter;
import dbmsim.core.param.ParameterException;
import dbmsim.core.relation.RecordSink;
import dbmsim.core.relation.Relation;
import dbmsim.core.relation.Schema;
import dbmsim.core.unit.Size;

/** The memory beside the workspace that takes a result which does not go to the disks. */
public final class ResultMemory implements RecordSink {
  private final Processor processor;
  private final Counter used;
  private final Size size;
  private final Relation rows;

  public ResultMemory(Computer computer, Size size, Schema schema) {
    this.size = size;
    processor = computer.processor();
    used = computer.tally().resultBytes();
    rows = new Relation(schema);
  }

  @Override
  public void accept(byte[] bytes, int record) {
    int width = rows.schema().width();
    if (used.value() + width > size.bytes()) {
      throw new ParameterException(
          "result_memory",
          "the result's rows need more than "
              + size.text()
              + ". Raise this, or set result_ends to disk.");
    }
    processor.moved(width);
    used.add(width);
    rows.add(bytes, record);
  }

  public Relation rows() {
    return rows;
  }
}
