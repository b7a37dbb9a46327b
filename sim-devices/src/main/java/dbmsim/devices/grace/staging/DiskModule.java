package dbmsim.devices.grace.staging;

import dbmsim.core.kernel.Kernel;
import dbmsim.core.model.Component;
import dbmsim.core.model.Counter;
import dbmsim.core.model.Scope;
import dbmsim.core.model.State;
import dbmsim.core.relation.RecordSink;
import dbmsim.devices.parts.bank.Tuple;
import dbmsim.devices.parts.disk.Disk;
import dbmsim.devices.parts.disk.DiskFile;
import dbmsim.devices.parts.disk.DiskGeometry;
import dbmsim.devices.parts.disk.Drive;
import dbmsim.devices.parts.disk.Transfer;
import dbmsim.devices.parts.ring.Ring;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A disk with a filter that selects records and removes columns as they pass the head (Kitsuregawa
 * et al., 1983, section 4.2). It works a track at a time, from the index mark, with two track
 * buffers for reading and two for each file being written. A track that finds no buffer free waits
 * a revolution.
 */
public final class DiskModule extends Disk {
  private static final String READS = "reads it";

  private final class Scan implements RecordSink {
    final DiskFile file;
    final Route route;
    int row;
    int track;

    /** The end of the rows that the outlet has refused in advance. */
    int refusedUntil;

    Scan(DiskFile file, int row, Route route) {
      this.file = file;
      this.row = row;
      this.route = route;
      track = (int) ((long) row * file.width() / trackBytes());
    }

    @Override
    public void accept(byte[] bytes, int record) {
      route.sendLasting(bytes, record, row++, toOutlet);
    }

    boolean isOver() {
      return row == file.records() || route.intake().isClosed();
    }
  }

  private final Outlet outlet;
  private final @Nullable FilterProcessor filter;
  private final Route.Sender toOutlet;
  private final Outstanding outstanding;
  private final ArrayDeque<Scan> scans = new ArrayDeque<>();

  /** The files that have records in a buffer, each with the number of its bytes on the disk. */
  private final Map<DiskFile, Long> unwritten = new LinkedHashMap<>();

  private final List<Component> writers = new ArrayList<>();
  private final Counter tuplesRead;
  private final Counter tracksRead;
  private final Counter tracksWritten;
  private @Nullable Scan beingRead;

  /** When the next record will have passed the head, if that has been worked out. */
  private long recordDue = Kernel.NEVER;

  private boolean flushing;

  DiskModule(
      Scope scope,
      DiskGeometry geometry,
      Ring.Station station,
      Storage storage,
      Optional<CalculatorParameters> calculator) {
    super(scope, new Drive(geometry, "disks.geometry", scope.clock()));
    states().forEach(state -> state.governedBy("disks.count"));
    outstanding = storage.outstanding();
    BitArrays arrays = storage.filter().map(filter -> filter.addDisk(scope, station)).orElse(null);
    outlet = new Outlet(scope.child("outlet"), station, storage, trackBytes(), arrays);
    filter =
        calculator
            .map(speed -> new FilterProcessor(scope.child("filter"), speed, outlet, outstanding))
            .orElse(null);
    toOutlet =
        filter == null
            ? new Route.Sender(name(), READS, outlet::put)
            : filter.sender(name(), READS);
    tuplesRead =
        scope.counter("tuples_read", "tuples", "Records that passed the head, before filtering.");
    tracksRead = scope.counter("tracks_read", "tracks", "Tracks read.");
    tracksWritten =
        scope.counter("tracks_written", "tracks", "Tracks written to work files and the result.");
  }

  /** The module on whose disk one of a bank machine's files lies. */
  public static DiskModule holding(DiskFile file) {
    return (DiskModule) file.carrier();
  }

  int trackBytes() {
    return mechanism.trackBytes();
  }

  Ring.Station station() {
    return outlet.station();
  }

  /** Reads a file from {@code row} on, and sends it along a route. */
  public void scan(DiskFile file, int row, Route route) {
    outstanding.add();
    scans.add(new Scan(file, row, route));
    wake();
  }

  /**
   * Buffers a record for writing. If there is no room, {@code writer} is woken when there may be.
   */
  boolean append(DiskFile file, Tuple tuple, Component writer) {
    unwritten.putIfAbsent(file, file.bytes());
    if (file.bytes() - unwritten.get(file) >= 2L * trackBytes()) {
      writers.add(writer);
      return false;
    }
    file.append(tuple.array(), tuple.start());
    wake();
    return true;
  }

  /** Has it write whatever is buffered, full track or not. */
  void flush() {
    if (!unwritten.isEmpty() && !flushing) {
      flushing = true;
      outstanding.add();
      wake();
    }
  }

  /** Each block of a file takes a whole track. */
  @Override
  protected long allocate(int bytes) {
    return super.allocate(trackBytes());
  }

  /** Writing goes before reading, since it frees the buffers that others wait for. */
  @Override
  protected @Nullable Transfer next() {
    for (Map.Entry<DiskFile, Long> entry : unwritten.entrySet()) {
      DiskFile file = entry.getKey();
      int track = (int) (entry.getValue() / trackBytes());
      long end = Math.min(file.bytes(), (track + 1L) * trackBytes());
      if (flushing || end % trackBytes() == 0) {
        tracksWritten.increment();
        int block = track < file.blocks() ? track : file.place();
        return file.transfer(block, /* writes= */ true, () -> endWrite(file, end));
      }
    }
    if (flushing) {
      flushing = false;
      outstanding.done();
    }
    while (!scans.isEmpty() && scans.getFirst().isOver()) {
      scans.removeFirst();
      outstanding.done();
    }
    if (scans.isEmpty()
        || !outlet.hasRoomFor(this)
        || (filter != null && !filter.leavesRoomFor(this, trackBytes()))) {
      return null;
    }
    tracksRead.increment();
    beingRead = scans.getFirst();
    if (beingRead.route.intake().seesTuplesFirst()) {
      beingRead.file.touch(beingRead.track);
    }
    return beingRead.file.transfer(beingRead.track, /* writes= */ false, this::endRead);
  }

  @Override
  protected State resting() {
    return scans.isEmpty() ? idle : bufferWait;
  }

  /** Filters each record in the cycle in which its last byte passes. */
  @Override
  protected long watchHead(long start) {
    Scan scan = beingRead;
    while (scan != null && scan.row < scan.file.records()) {
      long end = (scan.row + 1L) * scan.file.width() - (long) scan.track * trackBytes();
      if (end > trackBytes()) {
        break;
      }
      if (recordDue == Kernel.NEVER) {
        recordDue = start + mechanism.cyclesToPass(0, (int) end);
      }
      if (recordDue > kernel.now()) {
        return recordDue;
      }
      recordDue = Kernel.NEVER;
      tuplesRead.increment();
      if (scan.row >= scan.refusedUntil) {
        refuseInAdvance(scan);
      }
      if (scan.row < scan.refusedUntil) {
        scan.row++;
      } else {
        scan.file.lend(scan.row, scan);
        if (filter != null) {
          filter.finishRecord(scan.file.width());
        }
      }
    }
    return Kernel.NEVER;
  }

  /**
   * A later scan may want one row in sixty. While nobody watches, the outlet takes as one step the
   * rows from here on that it would only hash and refuse, each before the next has come. Another
   * row of this track must follow them, so that nothing else sees the difference.
   */
  private void refuseInAdvance(Scan scan) {
    if (scan.route.cyclesToRefuse(scan.row) < 0
        || scan.route.hasFilters()
        || !outlet.isIdle()
        || (filter != null && !filter.isIdle())) {
      return;
    }
    long apart = mechanism.cyclesToPass(0, scan.file.width());
    long lastOnTrack =
        Math.min(scan.file.records(), (scan.track + 1L) * trackBytes() / scan.file.width()) - 1;
    long unwatched = (kernel.unwatchedUntil() - 1 - kernel.now()) / apart;
    long end = scan.row + Math.min(lastOnTrack - scan.row, unwatched);
    long total = 0;
    int row = scan.row;
    for (; row < end; row++) {
      long cycles = scan.route.cyclesToRefuse(row);
      // The outlet takes a cycle to wake, and rounding may bring the next row one early.
      if (cycles < 0 || cycles + 2 >= apart) {
        break;
      }
      total += cycles;
    }
    if (row > scan.row) {
      scan.refusedUntil = row;
      outlet.refuse(total);
    }
  }

  private void endRead() {
    scans.getFirst().track++;
    beingRead = null;
  }

  private void endWrite(DiskFile file, long end) {
    unwritten.put(file, end);
    unwritten.remove(file, file.bytes());
    writers.forEach(Component::wake);
    writers.clear();
  }
}
