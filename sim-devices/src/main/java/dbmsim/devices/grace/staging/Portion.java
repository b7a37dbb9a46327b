package dbmsim.devices.grace.staging;

import dbmsim.devices.parts.bank.Room;
import java.util.OptionalInt;

/**
 * Stages one bucket's tuples from one file until the banks are full, and notes where it stopped.
 */
public final class Portion extends Intake {
  private final int bucket;

  private OptionalInt rest = OptionalInt.empty();

  public Portion(HashedRelation relation, int bucket, Room room) {
    super(relation, room);
    this.bucket = bucket;
  }

  /** The row from which the next portion must start, unless the file has ended. */
  public OptionalInt rest() {
    return rest;
  }

  @Override
  boolean wants(int number) {
    return !isClosed() && number == bucket;
  }

  @Override
  Remedy whenFull(int row) {
    rest = OptionalInt.of(row);
    return Remedy.RETRY;
  }

  @Override
  boolean isClosed() {
    return rest.isPresent();
  }

  @Override
  boolean seesTuplesFirst() {
    return false;
  }
}
