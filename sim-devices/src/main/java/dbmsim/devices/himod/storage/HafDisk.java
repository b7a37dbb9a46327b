package dbmsim.devices.himod.storage;

import dbmsim.core.model.Counter;
import dbmsim.core.model.Scope;
import dbmsim.core.model.State;
import dbmsim.core.signal.Signal;
import dbmsim.devices.parts.disk.DiskGeometry;
import dbmsim.devices.parts.disk.Drive;

/** A disk whose blocks lie end to end. A block may run on from one track to the next. */
final class HafDisk extends Carrier {
  private enum Stage {
    SEEK,
    ROTATE,
    MOVE
  }

  private final Drive drive;
  private final State seeking = busy("seeking", "moves the arm");
  private final State rotating = busy("rotating", "lets the block come round");
  private final State reading = busy("reading", "reads a block");
  private final State writing = busy("writing", "writes a block");
  private final Signal trackSignal;
  private final Counter bytesRead;
  private final Counter bytesWritten;
  private Stage stage = Stage.SEEK;
  private int moved;
  private long top;

  HafDisk(Scope scope, DiskGeometry geometry) {
    super(scope);
    drive = new Drive(geometry, "disk", scope.clock());
    trackSignal =
        scope.number(
            "track",
            (long) geometry.cylinders() * geometry.heads() - 1,
            "The track that is selected.");
    bytesRead = scope.counter("bytes_read", "bytes", "Bytes read.");
    bytesWritten = scope.counter("bytes_written", "bytes", "Bytes written.");
  }

  /** Sets aside room for a block, and gives its position. */
  long allocate(int bytes) {
    top += bytes;
    drive.requireTrack((top - 1) / drive.trackBytes());
    return top - bytes;
  }

  /** Gives up every block. */
  void clear() {
    top = 0;
  }

  @Override
  boolean advance(Transfer transfer) {
    if (moved == transfer.bytes) {
      (transfer.writes ? bytesWritten : bytesRead).add(moved);
      moved = 0;
      return false;
    }
    int track = (int) ((transfer.position + moved) / drive.trackBytes());
    int offset = (int) ((transfer.position + moved) % drive.trackBytes());
    switch (stage) {
      case SEEK -> {
        stage = Stage.ROTATE;
        trackSignal.set(track);
        spend(seeking, drive.seek(track));
      }
      case ROTATE -> {
        stage = Stage.MOVE;
        spend(
            rotating, drive.indexFor(offset, kernel.now()) + drive.cyclesTo(offset) - kernel.now());
      }
      case MOVE -> {
        stage = Stage.SEEK;
        int run = Math.min(transfer.bytes - moved, drive.trackBytes() - offset);
        moved += run;
        spend(
            transfer.writes ? writing : reading,
            drive.cyclesTo((long) offset + run) - drive.cyclesTo(offset));
      }
    }
    return true;
  }
}
