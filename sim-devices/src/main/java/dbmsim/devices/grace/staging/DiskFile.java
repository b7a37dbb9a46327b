package dbmsim.devices.grace.staging;

import dbmsim.core.relation.RecordSink;
import dbmsim.core.relation.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Records on one disk, packed end to end across its tracks. */
public final class DiskFile {
  final DiskModule disk;
  final List<Integer> tracks = new ArrayList<>();
  private final Relation rows;
  private final int first;
  private int size;
  long writtenBytes;

  /** A file that holds {@code size} rows of a relation, from row {@code first}. */
  DiskFile(DiskModule disk, Relation rows, int first, int size) {
    this.disk = disk;
    this.rows = rows;
    this.first = first;
    this.size = size;
    writtenBytes = bytes();
  }

  public int size() {
    return size;
  }

  /** Has its disk read it from {@code row} on, and send it along a route. */
  public void scan(int row, Route route) {
    disk.scan(this, row, route);
  }

  /** Gives every record to {@code sink}, after time has stopped. */
  public void forEach(RecordSink sink) {
    for (int row = first; row < first + size; row++) {
      sink.accept(rows.page(row), rows.start(row));
    }
  }

  int width() {
    return rows.schema().width();
  }

  long bytes() {
    return (long) size * width();
  }

  void send(int row, Route route, Consumer<Route.Parcel> to) {
    route.send(rows.page(first + row), rows.start(first + row), row, to);
  }

  void append(byte[] record) {
    rows.add(record, 0);
    size++;
  }
}
