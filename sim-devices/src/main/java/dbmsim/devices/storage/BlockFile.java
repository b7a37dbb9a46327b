package dbmsim.devices.storage;

import dbmsim.core.relation.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToLongFunction;

/** Records of one width, in blocks that a HAF gets from a disk or over the channel. */
final class BlockFile {
  private final Carrier carrier;
  private final int width;
  private final List<byte[]> blocks = new ArrayList<>();
  private final List<Long> positions = new ArrayList<>();

  BlockFile(Carrier carrier, int width) {
    this.carrier = carrier;
    this.width = width;
  }

  /** HAF {@code n}'s stretch of a relation; {@code place} gives a position for so many bytes. */
  static BlockFile stretch(
      Relation relation, int n, HafParameters hafs, Carrier carrier, IntToLongFunction place) {
    int width = relation.schema().width();
    int perBlock = hafs.blockRecords(width);
    int row = (int) ((long) relation.size() * n / hafs.count());
    int end = (int) ((long) relation.size() * (n + 1) / hafs.count());
    BlockFile file = new BlockFile(carrier, width);
    while (row < end) {
      byte[] block = new byte[Math.min(perBlock, end - row) * width];
      for (int at = 0; at < block.length; at += width, row++) {
        System.arraycopy(relation.page(row), relation.start(row), block, at, width);
      }
      file.add(block, place.applyAsLong(block.length));
    }
    return file;
  }

  void add(byte[] block, long position) {
    blocks.add(block);
    positions.add(position);
  }

  int width() {
    return width;
  }

  int blocks() {
    return blocks.size();
  }

  /** Asks for a block, and gives it to {@code buffer} when it has come. */
  Transfer read(int block, Consumer<byte[]> buffer) {
    byte[] bytes = blocks.get(block);
    Transfer transfer =
        new Transfer(positions.get(block), bytes.length, false, () -> buffer.accept(bytes));
    carrier.submit(transfer);
    return transfer;
  }
}
