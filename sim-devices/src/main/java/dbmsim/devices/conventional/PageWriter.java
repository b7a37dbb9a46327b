package dbmsim.devices.conventional;

import dbmsim.core.relation.RecordSink;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Writes a new file through a buffer, which it takes from the workspace with the first record. */
final class PageWriter implements RecordSink {
  private final Computer computer;
  private final DiskFile file;
  private final IntConsumer write;
  private byte @Nullable [] buffer;

  PageWriter(Computer computer, int width) {
    this.computer = computer;
    file = new DiskFile(computer.disk(), width);
    boolean behind = computer.design().doubleBuffering();
    write = address -> computer.processor().write(address, behind);
  }

  @Override
  public void accept(byte[] bytes, int record) {
    if (buffer == null) {
      buffer = computer.workspace().takePage();
    }
    computer.processor().moved();
    file.append(bytes, record, buffer, write);
  }

  /** The file, which is complete once closed. */
  DiskFile file() {
    return file;
  }

  DiskFile close() {
    if (buffer != null) {
      file.flush(buffer, write);
      computer.workspace().release(buffer);
    }
    return file;
  }
}
