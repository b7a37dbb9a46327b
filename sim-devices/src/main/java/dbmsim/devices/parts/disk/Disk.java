package dbmsim.devices.parts.disk;

import dbmsim.core.kernel.Kernel;
import dbmsim.core.model.Counter;
import dbmsim.core.model.Figure;
import dbmsim.core.model.Scope;
import dbmsim.core.model.State;
import dbmsim.core.signal.Signal;

/**
 * A disk, whose bytes are numbered track after track. A transfer takes three stages on each track
 * that it touches: the arm seeks, the first byte comes round, and the bytes pass the head.
 *
 * <p>All three count as busy, since the disk can serve nobody else meanwhile and no other part
 * holds it up. It waits only when it has something to read and nowhere to put it.
 */
public class Disk extends Carrier {
  private enum Stage {
    SEEK,
    ROTATE,
    MOVE,
    MOVING
  }

  protected final Mechanism mechanism;
  protected final State bufferWait;
  private final State seeking;
  private final State rotating;
  private final State reading;
  private final State writing;
  private final Signal trackSignal;
  private final Counter bytesRead;
  private final Counter bytesWritten;
  private Stage stage = Stage.SEEK;
  private int moved;
  private long moveStart;
  private long moveEnd;
  private long top;

  public Disk(Scope scope, Mechanism mechanism) {
    this(scope, mechanism, "rotating");
  }

  /** For a machine whose released name for the rotational delay is not {@code rotating}. */
  protected Disk(Scope scope, Mechanism mechanism, String rotatingName) {
    super(scope);
    this.mechanism = mechanism;
    seeking = busy("seeking", "moves its arm");
    rotating = busy(rotatingName, "lets the data come round to the head");
    reading = busy("reading", "reads data");
    writing = busy("writing", "writes data");
    mechanism.govern(seeking, rotating, reading);
    mechanism.govern(seeking, rotating, writing);
    bufferWait = waiting("buffer_wait", "a buffer to read into");
    trackSignal =
        scope.number("track", mechanism.tracks() - 1, "The track under the head, or being sought.");
    scope.figure(Figure.Kind.DISK, mechanism.tracks());
    bytesRead = scope.counter("bytes_read", "bytes", "Bytes read.");
    bytesWritten = scope.counter("bytes_written", "bytes", "Bytes written.");
  }

  /** Lays blocks end to end, so one may run on from a track to the next. */
  @Override
  protected long allocate(int bytes) {
    top += bytes;
    mechanism.requireTrack((top - 1) / mechanism.trackBytes());
    return top - bytes;
  }

  /** Gives up all the blocks that lie end to end. */
  public final void clear() {
    top = 0;
  }

  /**
   * Lets logic at the head work on the bytes that have passed since cycle {@code start}. It is
   * called when they start to pass, in each cycle that it asks for, and when they have all passed.
   *
   * @return the next cycle in which it has work
   */
  protected long watchHead(long start) {
    return Kernel.NEVER;
  }

  @Override
  protected final boolean advance(Transfer transfer) {
    if (stage == Stage.MOVING) {
      long cycles = cyclesToMove();
      if (cycles > 0) {
        spend(transfer.writes ? writing : reading, cycles);
        return true;
      }
      stage = Stage.SEEK;
    }
    if (moved == transfer.bytes) {
      (transfer.writes ? bytesWritten : bytesRead).add(moved);
      moved = 0;
      return false;
    }
    int track = (int) ((transfer.position + moved) / mechanism.trackBytes());
    int offset = (int) ((transfer.position + moved) % mechanism.trackBytes());
    switch (stage) {
      case SEEK -> {
        stage = Stage.ROTATE;
        trackSignal.set(track);
        spend(seeking, mechanism.seek(track));
      }
      case ROTATE -> {
        stage = Stage.MOVE;
        spend(rotating, mechanism.cyclesUntil(offset, kernel.now()));
      }
      default -> {
        stage = Stage.MOVING;
        int run = Math.min(transfer.bytes - moved, mechanism.trackBytes() - offset);
        moved += run;
        moveStart = kernel.now();
        moveEnd = moveStart + mechanism.cyclesToPass(offset, run);
        spend(transfer.writes ? writing : reading, cyclesToMove());
      }
    }
    return true;
  }

  private long cyclesToMove() {
    return Math.min(moveEnd, watchHead(moveStart)) - kernel.now();
  }
}
