package dbmsim.devices.grace.staging;

import static java.util.Objects.requireNonNull;

import dbmsim.core.model.Component;
import dbmsim.core.model.Counter;
import dbmsim.core.model.Scope;
import dbmsim.core.model.State;
import dbmsim.core.relation.Relation;
import dbmsim.core.signal.Signal;
import dbmsim.devices.parts.disk.DiskGeometry;
import dbmsim.devices.parts.disk.Drive;
import dbmsim.devices.parts.ring.Ring;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A disk with a filter that selects records and removes columns as they pass the head (Kitsuregawa
 * et al., 1983, section 4.2). It works a track at a time, from the index mark, with two track
 * buffers for reading and two for each file being written. A track that finds no buffer free waits
 * a revolution.
 */
public final class DiskModule extends Component {
  private enum Phase {
    CHOOSE,
    ROTATE,
    READ,
    WRITE,
    WRITTEN
  }

  private static final class Scan {
    final DiskFile file;
    final Route route;
    int row;
    int track;

    Scan(DiskFile file, int row, Route route, int trackBytes) {
      this.file = file;
      this.row = row;
      this.route = route;
      track = (int) ((long) row * file.width() / trackBytes);
    }

    boolean isOver() {
      return row == file.size() || route.intake().isClosed();
    }
  }

  private final Drive drive;
  private final Outlet outlet;
  private final Consumer<Route.Parcel> toOutlet;
  private final Outstanding outstanding;
  private final ArrayDeque<Scan> scans = new ArrayDeque<>();
  private final Set<DiskFile> unwritten = new LinkedHashSet<>();
  private final List<Component> writers = new ArrayList<>();
  private final State seeking = busy("seeking", "moves its arm");
  private final State rotating = busy("rotating", "waits for the start of a track to come round");
  private final State reading = busy("reading", "reads and filters records");
  private final State writing = busy("writing", "writes a work file");
  private final State bufferWait =
      waiting("buffer_wait", "its hashing unit to empty a track buffer");
  private final Signal trackSignal;
  private final Counter tuplesRead;
  private final Counter tracksRead;
  private final Counter tracksWritten;
  private Phase phase = Phase.CHOOSE;
  private @Nullable DiskFile beingWritten;
  private long writeEnd;
  private long index;
  private boolean flushing;
  private int tracksUsed;

  DiskModule(Scope scope, DiskGeometry geometry, Ring.Station station, Storage storage) {
    super(scope);
    drive = new Drive(geometry, "disks.geometry", scope.clock());
    outstanding = storage.outstanding();
    outlet = new Outlet(scope.child("outlet"), station, storage, drive.trackBytes());
    toOutlet = outlet::put;
    trackSignal =
        scope.number(
            "track",
            (long) geometry.cylinders() * geometry.heads(),
            "The track under the head, or being sought.");
    tuplesRead =
        scope.counter("tuples_read", "tuples", "Records that passed the head, before filtering.");
    tracksRead = scope.counter("tracks_read", "tracks", "Tracks read.");
    tracksWritten = scope.counter("tracks_written", "tracks", "Tracks written to work files.");
  }

  int trackBytes() {
    return drive.trackBytes();
  }

  Ring.Station station() {
    return outlet.station();
  }

  /** Lays rows of a relation on the next free tracks, before time starts. */
  DiskFile store(Relation relation, int first, int size) {
    DiskFile file = new DiskFile(this, relation, first, size);
    while ((long) file.tracks.size() * trackBytes() < file.bytes()) {
      extend(file);
    }
    return file;
  }

  void scan(DiskFile file, int row, Route route) {
    outstanding.add();
    scans.add(new Scan(file, row, route, trackBytes()));
    wake();
  }

  /**
   * Buffers a record for writing. If there is no room, {@code writer} is woken when there may be.
   */
  boolean append(DiskFile file, byte[] record, Component writer) {
    if (file.bytes() - file.writtenBytes >= 2L * trackBytes()) {
      writers.add(writer);
      return false;
    }
    file.append(record);
    unwritten.add(file);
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

  @Override
  protected void fire() {
    switch (phase) {
      case CHOOSE -> choose();
      case ROTATE -> {
        index = drive.indexFor(0, kernel.now());
        phase = beingWritten == null ? Phase.READ : Phase.WRITE;
        spend(rotating, index - kernel.now());
      }
      case READ -> read(scans.getFirst());
      case WRITE -> {
        phase = Phase.WRITTEN;
        spend(writing, drive.cyclesTo((writeEnd - 1) % trackBytes() + 1));
      }
      case WRITTEN -> endWrite(requireNonNull(beingWritten));
    }
  }

  private void choose() {
    for (DiskFile file : unwritten) {
      int track = (int) (file.writtenBytes / trackBytes());
      writeEnd = Math.min(file.bytes(), (track + 1L) * trackBytes());
      if (flushing || writeEnd % trackBytes() == 0) {
        if (track == file.tracks.size()) {
          extend(file);
        }
        beingWritten = file;
        seek(file.tracks.get(track), tracksWritten);
        return;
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
    if (scans.isEmpty()) {
      sleep(idle);
    } else if (outlet.hasRoomFor(this)) {
      seek(scans.getFirst().file.tracks.get(scans.getFirst().track), tracksRead);
    } else {
      sleep(bufferWait);
    }
  }

  private void seek(int track, Counter tracks) {
    tracks.increment();
    trackSignal.set(track);
    phase = Phase.ROTATE;
    spend(seeking, drive.seek(track));
  }

  /** Filters each record in the cycle in which its last byte passes. */
  private void read(Scan scan) {
    while (scan.row < scan.file.size()) {
      long end = (scan.row + 1L) * scan.file.width() - (long) scan.track * trackBytes();
      long due = index + drive.cyclesTo(Math.min(end, trackBytes()));
      if (due > kernel.now()) {
        spend(reading, due - kernel.now());
        return;
      }
      if (end > trackBytes()) {
        break;
      }
      tuplesRead.increment();
      scan.file.send(scan.row++, scan.route, toOutlet);
    }
    scan.track++;
    phase = Phase.CHOOSE;
    choose();
  }

  private void endWrite(DiskFile file) {
    file.writtenBytes = writeEnd;
    if (writeEnd == file.bytes()) {
      unwritten.remove(file);
    }
    beingWritten = null;
    writers.forEach(Component::wake);
    writers.clear();
    phase = Phase.CHOOSE;
    choose();
  }

  private void extend(DiskFile file) {
    drive.requireTrack(tracksUsed);
    file.tracks.add(tracksUsed++);
  }
}
