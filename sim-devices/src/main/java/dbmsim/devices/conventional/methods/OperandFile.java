package dbmsim.devices.conventional.methods;

import com.google.common.collect.ImmutableList;
import dbmsim.core.plan.Key;
import dbmsim.core.plan.Step;
import dbmsim.devices.parts.disk.DiskFile;

/**
 * An operand: a file, and what is done to its records on the way in.
 *
 * @param streaming the selections and changes of layout, first to last
 */
public record OperandFile(DiskFile file, ImmutableList<Step.Streaming> streaming, Key key) {
  /** The width of the records that it gives. */
  public int width() {
    return streaming.isEmpty()
        ? file.width()
        : streaming.get(streaming.size() - 1).schema().width();
  }

  /** The most records that it can give. Only a scan would tell how many a selection keeps. */
  public long records() {
    return file.records();
  }

  long bytes() {
    return records() * width();
  }

  /** The same operand, once its records have been read and some written to a work file. */
  public OperandFile in(DiskFile work) {
    return new OperandFile(work, ImmutableList.of(), key);
  }
}
