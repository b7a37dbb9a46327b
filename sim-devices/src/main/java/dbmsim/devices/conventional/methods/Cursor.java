package dbmsim.devices.conventional.methods;

import dbmsim.devices.conventional.computer.Computer;
import dbmsim.devices.conventional.computer.PageReader;
import dbmsim.devices.conventional.computer.Processor;
import dbmsim.devices.parts.disk.DiskFile;

/** A place in a sorted work file, with the record there and its key. */
final class Cursor {
  private final DiskFile file;
  private final PageReader reader;
  private final KeyText key;
  private byte[] record = new byte[0];
  private long position;

  /** Opens one of a merge's {@code ways} files, which share the spare buffers equally. */
  Cursor(Computer computer, OperandFile sorted, int ways) {
    this(computer, sorted, ways, new KeyText(sorted.key(), computer));
  }

  Cursor(Computer computer, OperandFile sorted, int ways, KeyText key) {
    file = sorted.file();
    reader = new PageReader(computer, file, computer.spareBuffers() / ways);
    this.key = key;
    moveTo(0);
  }

  boolean atEnd() {
    return position == file.records();
  }

  /** The record, at the start of the array. */
  byte[] record() {
    return record;
  }

  /** The key, which changes as the cursor moves. */
  KeyText key() {
    return key;
  }

  boolean isAt(KeyText wanted, Processor processor) {
    return !atEnd() && key.compare(wanted, processor) == 0;
  }

  long position() {
    return position;
  }

  void advance() {
    moveTo(position + 1);
  }

  void moveTo(long place) {
    position = place;
    if (!atEnd()) {
      record = reader.read(place);
      key.load(record, 0);
      if (key.followed() != null) {
        key.followed().tell("reads it from a sorted run, to compare it");
      }
    }
  }

  /** Gives back the buffer, and discards the file. */
  void close() {
    reader.close();
    file.discard();
  }
}
