package dbmsim.devices.conventional.computer;

import dbmsim.core.relation.Relation;
import dbmsim.core.relation.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;

/** Records of one width, end to end on pages of the disk. A record may span pages. */
public final class DiskFile {
  private final Disk disk;
  private final int width;
  private final List<Integer> addresses = new ArrayList<>();
  private boolean stored;
  private long records;

  public DiskFile(Disk disk, int width) {
    this.disk = disk;
    this.width = width;
  }

  /** Puts a relation on the disk before the run starts. Its pages are cut out of it when read. */
  public static DiskFile store(Disk disk, Relation relation) {
    DiskFile file = new DiskFile(disk, relation.schema().width());
    file.stored = true;
    file.records = relation.size();
    for (long at = 0; at < relation.bytes(); at += disk.pageBytes()) {
      long from = at;
      file.addresses.add(disk.store(() -> relation.stretch(from, disk.pageBytes())));
    }
    return file;
  }

  /** Copies the records out after the run. */
  public Relation toRelation(Schema schema) {
    Relation relation = new Relation(schema);
    byte[] record = new byte[width];
    for (long n = 0; n < records; n++) {
      fetch(n, record, page -> disk.contents(address(page)));
      relation.add(record, 0);
    }
    return relation;
  }

  public int width() {
    return width;
  }

  public long records() {
    return records;
  }

  int pages() {
    return addresses.size();
  }

  int address(int page) {
    return addresses.get(page);
  }

  /** Adds a record through a buffer, and tells {@code written} where each full page went. */
  void append(byte[] bytes, int record, byte[] buffer, IntConsumer written) {
    int at = (int) (records++ * width % buffer.length);
    for (int done = 0; done < width; at = 0) {
      int part = Math.min(width - done, buffer.length - at);
      System.arraycopy(bytes, record + done, buffer, at, part);
      done += part;
      if (at + part == buffer.length) {
        addPage(buffer, written);
      }
    }
  }

  /** Ends the file with the page that is partly full, if there is one. */
  void flush(byte[] buffer, IntConsumer written) {
    if (records * width % buffer.length != 0) {
      addPage(buffer, written);
    }
  }

  /** Assembles record {@code n} in {@code out} from the pages that it lies on. */
  void fetch(long n, byte[] out, IntFunction<byte[]> pages) {
    int page = (int) (n * width / disk.pageBytes());
    int at = (int) (n * width % disk.pageBytes());
    for (int done = 0; done < width; at = 0) {
      int part = Math.min(width - done, disk.pageBytes() - at);
      System.arraycopy(pages.apply(page++), at, out, done, part);
      done += part;
    }
  }

  /** Frees the pages of a work file. A stored relation stays. */
  public void discard() {
    if (!stored) {
      addresses.forEach(disk::free);
      addresses.clear();
    }
  }

  private void addPage(byte[] buffer, IntConsumer written) {
    byte[] contents = buffer.clone();
    int address = disk.store(() -> contents);
    addresses.add(address);
    written.accept(address);
  }
}
