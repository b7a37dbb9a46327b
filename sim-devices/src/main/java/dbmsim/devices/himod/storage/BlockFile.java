package dbmsim.devices.himod.storage;

import dbmsim.core.relation.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;

/** Records of one width, in blocks that a HAF gets from a disk or over the channel. */
final class BlockFile {
  /** A relation's blocks are cut out of it when read, so that it is not held twice. */
  private record Block(long position, int length, Supplier<byte[]> contents) {}

  private final Carrier carrier;
  private final int width;
  private final List<Block> blocks = new ArrayList<>();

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
    for (; row < end; row += perBlock) {
      long from = (long) row * width;
      int length = Math.min(perBlock, end - row) * width;
      file.blocks.add(
          new Block(place.applyAsLong(length), length, () -> relation.stretch(from, length)));
    }
    return file;
  }

  void add(byte[] block, long position) {
    blocks.add(new Block(position, block.length, () -> block));
  }

  int width() {
    return width;
  }

  int blocks() {
    return blocks.size();
  }

  /** Asks for a block, and gives it to {@code buffer} when it has come. */
  Transfer read(int block, Consumer<byte[]> buffer) {
    Block wanted = blocks.get(block);
    Transfer transfer =
        new Transfer(
            wanted.position(),
            wanted.length(),
            false,
            () -> buffer.accept(wanted.contents().get()));
    carrier.submit(transfer);
    return transfer;
  }
}
