package dbmsim.devices.conventional.computer;

import dbmsim.core.relation.RecordSink;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Writes a new file through a buffer, which it takes from the workspace with the first record. */
public final class PageWriter implements RecordSink {
  private final Computer computer;
  private final DiskFile file;
  private final IntConsumer write;
  private byte @Nullable [] buffer;

  public PageWriter(Computer computer, int width) {
    this.computer = computer;
    file = new DiskFile(computer.disk(), width);
    boolean behind = computer.doubleBuffering();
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
  public DiskFile file() {
    return file;
  }

  public DiskFile close() {
    if (buffer != null) {
      file.flush(buffer, write);
      computer.workspace().release(buffer);
    }
    return file;
  }
}
