package dbmsim.devices.grace.staging;

import dbmsim.devices.parts.bubble.Room;
import dbmsim.devices.parts.bubble.Tuple;

/** Decides what becomes of the tuples that are on their way into a hashed relation. */
public interface Intake {
  /** What to do with a tuple for which no bank has room. */
  enum Remedy {
    /** Look again: room has been made, or the tuple is no longer wanted. */
    RETRY,
    SPILL
  }

  HashedRelation relation();

  Room room();

  /** Called once for each tuple. */
  default void notice(Tuple tuple, int pages) {}

  boolean wants(Tuple tuple);

  /** Makes room or gives up. The tuple is row {@code row} of the file that it came from. */
  Remedy whenFull(int row);

  /** Whether the disks may stop reading. */
  default boolean isClosed() {
    return false;
  }

  /** Takes tuples that exist nowhere else: into the banks while there is room, else to disk. */
  record Results(HashedRelation relation) implements Intake {
    @Override
    public Room room() {
      return Room.RESULT;
    }

    @Override
    public boolean wants(Tuple tuple) {
      return true;
    }

    @Override
    public Remedy whenFull(int row) {
      return Remedy.SPILL;
    }
  }
}
