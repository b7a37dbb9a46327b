package dbmsim.devices.conventional.computer;

import dbmsim.devices.parts.disk.DiskFile;
import org.jspecify.annotations.Nullable;

/** Reads a file's records through a buffer of the workspace, and perhaps a second one ahead. */
public final class PageReader {
  private static final int NONE = -1;

  private final Computer computer;
  private final DiskFile file;
  private final byte[] record;
  private byte[] buffer;
  private byte @Nullable [] ahead;
  private int inBuffer = NONE;
  private int inAhead = NONE;
  private long ticket;

  public PageReader(Computer computer, DiskFile file, boolean readAhead) {
    this.computer = computer;
    this.file = file;
    record = new byte[file.width()];
    buffer = computer.workspace().takePage();
    ahead = readAhead ? computer.workspace().takePage() : null;
  }

  /** Gives record {@code n} at the start of an array that the next call reuses. */
  public byte[] read(long n) {
    int pageBytes = buffer.length;
    int page = (int) (n * record.length / pageBytes);
    int at = (int) (n * record.length % pageBytes);
    for (int done = 0; done < record.length; at = 0) {
      int part = Math.min(record.length - done, pageBytes - at);
      System.arraycopy(page(page++), at, record, done, part);
      done += part;
    }
    return record;
  }

  public void close() {
    computer.workspace().release(buffer);
    if (ahead != null) {
      // The buffer is not free while the disk may still fill it.
      computer.processor().awaitRead(ticket);
      computer.workspace().release(ahead);
    }
  }

  private byte[] page(int page) {
    if (page == inBuffer) {
      return buffer;
    }
    if (ahead != null && page == inAhead) {
      byte[] spent = buffer;
      buffer = ahead;
      ahead = spent;
    } else {
      order(page, buffer);
    }
    computer.processor().awaitRead(ticket);
    inBuffer = page;
    inAhead = NONE;
    if (ahead != null && page + 1 < file.blocks()) {
      inAhead = page + 1;
      order(inAhead, ahead);
    }
    return buffer;
  }

  private void order(int page, byte[] into) {
    byte[] contents = file.block(page);
    System.arraycopy(contents, 0, into, 0, contents.length);
    ticket = computer.processor().read(file.position(page));
  }
}
