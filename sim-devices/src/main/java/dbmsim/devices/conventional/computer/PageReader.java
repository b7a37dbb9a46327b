package dbmsim.devices.conventional.computer;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Reads a file's records through a buffer of the workspace, and perhaps a second one ahead. */
public final class PageReader {
  private static final int NONE = -1;

  private final Computer computer;
  private final DiskFile file;
  private final byte[] record;
  private final IntFunction<byte[]> pages = this::page;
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
    file.fetch(n, record, pages);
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
    if (ahead != null && page + 1 < file.pages()) {
      inAhead = page + 1;
      order(inAhead, ahead);
    }
    return buffer;
  }

  private void order(int page, byte[] into) {
    System.arraycopy(computer.disk().contents(file.address(page)), 0, into, 0, into.length);
    ticket = computer.processor().read(file.address(page));
  }
}
