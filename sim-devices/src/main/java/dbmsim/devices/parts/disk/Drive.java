package dbmsim.devices.parts.disk;

import dbmsim.core.kernel.ClockDomain;
import dbmsim.core.param.ParameterException;
import dbmsim.core.unit.Frequency;

/**
 * The arm and the platters. The angle is worked out from the time, so an idle disk costs nothing.
 *
 * <p>Seek time grows with a power of the distance. The exponent is the one for which the least,
 * mean and greatest times are the geometry's.
 */
public final class Drive {
  private final DiskGeometry geometry;
  private final String key;
  private final ClockDomain revolutions;
  private final ClockDomain bytes;
  private final int trackBytes;
  private final long leastSeek;
  private final long mostSeek;
  private final double exponent;
  private int cylinder;

  /** Builds a drive whose geometry is set under {@code key}, which errors name. */
  public Drive(DiskGeometry geometry, String key, Frequency clock) {
    this.geometry = geometry;
    this.key = key;
    revolutions = new ClockDomain(geometry.rotation().period(clock));
    bytes = new ClockDomain(geometry.rate().byteTime(clock));
    trackBytes = (int) geometry.track().bytes();
    leastSeek = geometry.leastSeek().cycles(clock);
    mostSeek = geometry.mostSeek().cycles(clock);
    long mean = geometry.meanSeek().cycles(clock);
    boolean constant = leastSeek == mean && mean == mostSeek;
    ParameterException.require(
        constant || (leastSeek < mean && mean < mostSeek),
        key + ".mean_seek",
        "must lie between least_seek and most_seek");
    // Between random cylinders, the mean of distance^a is 2 / ((a + 1)(a + 2)).
    double share = constant ? 1 : (double) (mean - leastSeek) / (mostSeek - leastSeek);
    exponent = (StrictMath.sqrt(1 + 8 / share) - 3) / 2;
  }

  public int trackBytes() {
    return trackBytes;
  }

  /** Insists that the disk has this track. */
  public void requireTrack(long track) {
    if (track >= (long) geometry.cylinders() * geometry.heads()) {
      throw new ParameterException(
          key + ".cylinders",
          "the relations and work files need more than the "
              + geometry.cylinders()
              + " cylinders of a simulated disk");
    }
  }

  /** Moves the arm to a track, and gives the cycles that this takes. Changing heads takes none. */
  public long seek(int track) {
    int distance = Math.abs(track / geometry.heads() - cylinder);
    cylinder = track / geometry.heads();
    if (distance == 0) {
      return 0;
    }
    double stroke = (distance - 1.0) / (geometry.cylinders() - 2);
    return leastSeek + Math.round((mostSeek - leastSeek) * StrictMath.pow(stroke, exponent));
  }

  /**
   * The cycle of the index mark in the first revolution that brings byte {@code offset} by at or
   * after {@code cycle}.
   */
  public long indexFor(int offset, long cycle) {
    return revolutions.cycleOf(revolutions.nextTick(Math.max(0, cycle - cyclesTo(offset))));
  }

  /** The cycles from the index mark to byte {@code offset} of a track. */
  public long cyclesTo(long offset) {
    return bytes.cycleOf(offset);
  }
}
