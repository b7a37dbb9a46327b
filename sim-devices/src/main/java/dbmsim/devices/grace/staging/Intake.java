package dbmsim.devices.grace.staging;

import dbmsim.core.machine.Design;
import dbmsim.devices.parts.bank.Room;
import dbmsim.devices.parts.bank.Tuple;

/** Decides what becomes of the tuples that are on their way into a hashed relation. */
public abstract class Intake {
  /** What to do with a tuple for which no bank has room. */
  enum Remedy {
    /** Look again: room has been made, or the tuple is no longer wanted. */
    RETRY,
    /** Write it to a work file on disk. */
    SPILL
  }

  private final HashedRelation relation;
  private final Room room;

  Intake(HashedRelation relation, Room room) {
    this.relation = relation;
    this.room = room;
  }

  HashedRelation relation() {
    return relation;
  }

  Room room() {
    return room;
  }

  /** Sees each tuple once, wanted or not, with the pages that it would take in a bank. */
  void notice(Tuple tuple, int pages) {}

  /** Whether it takes the tuples of a bucket. Once it has refused one, it must refuse them all. */
  boolean wants(int bucket) {
    return true;
  }

  /** Makes room or gives up. The tuple is row {@code row} of the file that it came from. */
  abstract Remedy whenFull(int row);

  /** Whether its tuples go to disk even while the banks have room. */
  boolean bypassesBanks() {
    return false;
  }

  /** Whether they were meant for the disk from the start, and so do not count as spilled. */
  boolean endsOnDisk() {
    return bypassesBanks();
  }

  /** Whether its tuples come for the first time, and not from a file that is read again. */
  boolean seesTuplesFirst() {
    return true;
  }

  /** Whether the disks may stop reading. */
  boolean isClosed() {
    return false;
  }

  /** Takes results whose order must last. Once one has gone to disk, all that follow do. */
  public static final class InOrder extends Intake {
    private final boolean endsOnDisk;
    private boolean spilled;

    public InOrder(HashedRelation relation, Design.Place place) {
      super(relation, Room.RESULT);
      endsOnDisk = place == Design.Place.DISK;
    }

    @Override
    boolean bypassesBanks() {
      return endsOnDisk || spilled;
    }

    @Override
    boolean endsOnDisk() {
      return endsOnDisk;
    }

    @Override
    Remedy whenFull(int row) {
      spilled = true;
      return Remedy.SPILL;
    }
  }

  /** Takes tuples that exist nowhere else: into the banks while there is room, else to disk. */
  public static final class Results extends Intake {
    private final boolean toDisk;

    public Results(HashedRelation relation) {
      this(relation, Design.Place.MEMORY);
    }

    /** Takes them straight to disk, if that is their {@code place}. */
    public Results(HashedRelation relation, Design.Place place) {
      super(relation, Room.RESULT);
      toDisk = place == Design.Place.DISK;
    }

    @Override
    boolean bypassesBanks() {
      return toDisk;
    }

    @Override
    Remedy whenFull(int row) {
      return Remedy.SPILL;
    }
  }
}
