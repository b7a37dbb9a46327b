package dbmsim.devices.conventional.computer;

import dbmsim.devices.parts.disk.DiskFile;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;

/** Reads a file's records through a buffer of the workspace, and perhaps more that run ahead. */
public final class PageReader {
  /** A page that is in a buffer, or on its way there. */
  private record Page(int number, ByteBuffer buffer, Processor.Order order) {}

  private final Computer computer;
  private final DiskFile file;
  private final byte[] record;
  private final Deque<byte[]> freeBuffers = new ArrayDeque<>();

  /** The page in use, and then those that follow it. */
  private final Deque<Page> pages = new ArrayDeque<>();

  public PageReader(Computer computer, DiskFile file, int pagesAhead) {
    this.computer = computer;
    this.file = file;
    record = new byte[file.width()];
    for (int i = 0; i <= pagesAhead; i++) {
      freeBuffers.add(computer.workspace().takePage());
    }
  }

  /** Gives record {@code n} at the start of an array that the next call reuses. */
  public byte[] read(long n) {
    int pageBytes = computer.disk().pageBytes();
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
    while (!pages.isEmpty()) {
      dropPage();
    }
    freeBuffers.forEach(computer.workspace()::release);
  }

  private byte[] page(int number) {
    if (!pages.isEmpty() && pages.element().number() == number) {
      return pages.element().buffer().array();
    }
    while (!pages.isEmpty() && pages.element().number() != number) {
      dropPage();
    }
    for (int next = number + pages.size(); next < file.blocks() && !freeBuffers.isEmpty(); next++) {
      byte[] buffer = freeBuffers.remove();
      byte[] contents = file.block(next);
      System.arraycopy(contents, 0, buffer, 0, contents.length);
      pages.add(new Page(next, ByteBuffer.wrap(buffer), computer.processor().read(file, next)));
    }
    computer.processor().await(pages.element().order());
    return pages.element().buffer().array();
  }

  private void dropPage() {
    Page page = pages.remove();
    // The buffer is not free while a disk may still fill it.
    computer.processor().await(page.order());
    freeBuffers.add(page.buffer().array());
  }
}
