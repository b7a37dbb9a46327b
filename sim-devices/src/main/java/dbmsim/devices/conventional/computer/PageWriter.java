package dbmsim.devices.conventional.computer;

import dbmsim.core.relation.RecordSink;
import dbmsim.devices.parts.disk.DiskFile;
import org.jspecify.annotations.Nullable;

/** Writes a new file through a buffer, which it takes from the workspace with the first record. */
public final class PageWriter implements RecordSink {
  private final Computer computer;
  private final DiskFile file;
  private byte @Nullable [] buffer;

  public PageWriter(Computer computer, int width) {
    this.computer = computer;
    file = computer.disk().newFile(width);
  }

  @Override
  public void accept(byte[] bytes, int record) {
    if (buffer == null) {
      buffer = computer.workspace().takePage();
    }
    computer.processor().moved(file.width());
    file.append(bytes, record);
    while (file.hasFullBlock()) {
      writePage();
    }
  }

  /** The file, which is complete once closed. */
  public DiskFile file() {
    return file;
  }

  public DiskFile close() {
    if (buffer != null) {
      if (file.unplacedBytes() > 0) {
        writePage();
      }
      computer.workspace().release(buffer);
    }
    return file;
  }

  private void writePage() {
    computer.processor().write(file, file.place());
  }
}
