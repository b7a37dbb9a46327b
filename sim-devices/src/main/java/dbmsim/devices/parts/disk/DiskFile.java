package dbmsim.devices.parts.disk;

import static com.google.common.base.Preconditions.checkState;

import dbmsim.core.relation.RecordSink;
import dbmsim.core.relation.Relation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Records of one width, end to end, cut into blocks of one size: a machine's pages, blocks or
 * tracks. The last block may be short, and a record may span blocks.
 *
 * <p>A file takes no time itself. Its user pays for each block with a {@link Transfer}. Appended
 * records stand for the contents of the user's write buffer until their block is placed.
 */
public final class DiskFile {
  private static final int CACHE_LINE = 64;

  private final List<? extends Carrier> carriers;
  private final int width;
  private final int blockBytes;
  private final List<Long> positions = new ArrayList<>();
  private final List<byte[]> appended = new ArrayList<>();

  /** A stored relation's bytes are cut out of it when read, so that it is not held twice. */
  private @Nullable Relation stored;

  private long firstRow;
  private long records;

  @SuppressWarnings("unused") // Keeps the compiler from removing the loads of touch.
  private int touched;

  /** An empty work file. */
  public DiskFile(Carrier carrier, int width, int blockBytes) {
    this(List.of(carrier), width, blockBytes);
  }

  /** An empty work file that is striped: its blocks go to the carriers in turn. */
  public DiskFile(List<? extends Carrier> carriers, int width, int blockBytes) {
    this.carriers = List.copyOf(carriers);
    this.width = width;
    this.blockBytes = blockBytes;
  }

  /** Stores stretch {@code n} of the {@code count} equal ones of a relation, in no time. */
  public static DiskFile store(
      Carrier carrier, int blockBytes, Relation relation, int n, int count) {
    return store(List.of(carrier), blockBytes, relation, n, count);
  }

  /** Stores a whole relation, striped, in no time. */
  public static DiskFile store(
      List<? extends Carrier> carriers, int blockBytes, Relation relation) {
    return store(carriers, blockBytes, relation, 0, 1);
  }

  private static DiskFile store(
      List<? extends Carrier> carriers, int blockBytes, Relation relation, int n, int count) {
    DiskFile file = new DiskFile(carriers, relation.schema().width(), blockBytes);
    file.stored = relation;
    file.firstRow = (long) relation.size() * n / count;
    file.records = relation.size() * (n + 1L) / count - file.firstRow;
    while (file.unplacedBytes() > 0) {
      file.place();
    }
    return file;
  }

  /** The carrier of a file that is not striped. */
  public Carrier carrier() {
    checkState(carriers.size() == 1, "the file is striped");
    return carriers.get(0);
  }

  public Carrier carrier(int block) {
    return carriers.get(block % carriers.size());
  }

  public int width() {
    return width;
  }

  public long records() {
    return records;
  }

  public long bytes() {
    return records * width;
  }

  /** The blocks that have been placed. */
  public int blocks() {
    return positions.size();
  }

  public long position(int block) {
    return positions.get(block);
  }

  /** Adds a record to a work file. */
  public void append(byte[] bytes, int record) {
    int at = (int) (bytes() % blockBytes);
    for (int done = 0; done < width; at = 0) {
      if (at == 0) {
        appended.add(new byte[blockBytes]);
      }
      int part = Math.min(width - done, blockBytes - at);
      System.arraycopy(bytes, record + done, appended.get(appended.size() - 1), at, part);
      done += part;
    }
    records++;
  }

  /** The bytes that lie beyond the placed blocks. */
  public long unplacedBytes() {
    return Math.max(0, bytes() - (long) blocks() * blockBytes);
  }

  /** Whether the next block to be placed is full. */
  public boolean hasFullBlock() {
    return unplacedBytes() >= blockBytes;
  }

  /** Gives the next block its room on the disk, and returns the block's number. */
  public int place() {
    positions.add(carrier(blocks()).allocate(length(blocks())));
    return blocks() - 1;
  }

  /** The transfer that reads or writes as much of a placed block as holds records. */
  public Transfer transfer(int block, boolean writes, Runnable arrival) {
    return new Transfer(position(block), length(block), writes, arrival);
  }

  /** A copy of a block's bytes. */
  public byte[] block(int block) {
    return copy((long) block * blockBytes, length(block));
  }

  /** A copy of record {@code n}. */
  public byte[] record(long n) {
    return copy(n * width, width);
  }

  /** Gives {@code sink} record {@code n}, in an array that will not change and so may be kept. */
  public void lend(int n, RecordSink sink) {
    if (stored == null) {
      sink.accept(record(n), 0);
    } else {
      int row = (int) firstRow + n;
      sink.accept(stored.page(row), stored.start(row));
    }
  }

  /**
   * Draws a block that is about to be lent into the real processor's cache. One sweep is much
   * quicker than a miss for each record. It has no effect on the model.
   */
  public void touch(int block) {
    if (stored != null) {
      long from = (long) block * blockBytes;
      int end = (int) (firstRow + (from + length(block)) / width);
      int sum = 0;
      for (int row = (int) (firstRow + from / width); row < end; row++) {
        byte[] page = stored.page(row);
        for (int at = 0; at < width; at += CACHE_LINE) {
          sum += page[stored.start(row) + at];
        }
      }
      touched = sum;
    }
  }

  /** Gives every record to {@code sink}, after time has stopped. */
  public void forEach(RecordSink sink) {
    for (long n = 0; n < records; n++) {
      sink.accept(record(n), 0);
    }
  }

  /** Frees the blocks of a work file. A stored relation stays. */
  public void discard() {
    if (stored == null) {
      for (int block = 0; block < blocks(); block++) {
        carrier(block).free(position(block));
      }
      positions.clear();
      appended.clear();
    }
  }

  private int length(int block) {
    return (int) Math.min(blockBytes, bytes() - (long) block * blockBytes);
  }

  private byte[] copy(long from, int length) {
    if (stored != null) {
      return stored.stretch(firstRow * width + from, length);
    }
    byte[] copy = new byte[length];
    int block = (int) (from / blockBytes);
    for (int at = (int) (from % blockBytes), done = 0; done < length; at = 0) {
      int part = Math.min(length - done, blockBytes - at);
      System.arraycopy(appended.get(block++), at, copy, done, part);
      done += part;
    }
    return copy;
  }
}
