package dbmsim.devices.parts.bank;

import dbmsim.core.model.Counter;
import java.util.List;

/**
 * The storage of one group of chips in a bank. It has no events: it is told of each access, in
 * order, and works out when that will end. Times are cycles of the machine's clock, counted from
 * the start of the run.
 *
 * <p>A medium whose places are all alike needs only {@link #write} and {@link #read}. The other
 * methods are for one on which it matters where a record lies.
 */
public interface Medium {
  /**
   * A record that has been given its place.
   *
   * @param address any number by which the medium will know it
   * @param doneAt the cycle from which it is stored
   */
  record Written(int address, long doneAt) {}

  /** Stores a record that is at hand from cycle {@code arrival} on. There are free pages for it. */
  Written write(int bytes, long arrival);

  /**
   * Fetches a record, and gives the cycle from which all of it is in a buffer.
   *
   * @param announced the cycle since which the bank has known that it is wanted
   * @param now the cycle from which a buffer is free for it
   */
  long read(int address, int bytes, long announced, long now);

  /** Frees a record's pages, in no time. */
  default void erase(int address) {}

  /**
   * How far off a record is, in any unit, and 0 if none could be nearer. Of a bucket's records, the
   * nearest is read next. The arguments are those of {@link #read}.
   */
  default long distance(int address, long announced, long now) {
    return 0;
  }

  /**
   * When its writes will have ended, in any unit. A tuple goes to the group with the least. It is
   * asked after each access.
   */
  default long writesEnd() {
    return 0;
  }

  /**
   * The cycles after which the reads that were all begun at {@code start}, and of which the last
   * ends at {@code end}, can be repeated with the same timing. A cellular machine reads a bank
   * again and again, and has only the first revolution worked out.
   */
  default long period(long start, long end) {
    return end - start;
  }

  /** The statistics that {@link #read} adds to. Each later revolution adds as much as the first. */
  default List<Counter> readCounters() {
    return List.of();
  }
}
