package dbmsim.devices.parts.disk;

import dbmsim.core.kernel.ClockDomain;
import dbmsim.core.kernel.Reason;
import dbmsim.core.param.ParameterException;
import dbmsim.core.unit.Frequency;

/**
 * The arm and the platters. The angle is worked out from the time, so an idle disk costs nothing.
 *
 * <p>Seek time grows with a power of the distance. The exponent is the one for which the least,
 * mean and greatest times are the geometry's.
 */
public final class Drive implements Mechanism {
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

  @Override
  public void govern(Reason seeking, Reason rotating, Reason moving) {
    seeking.governedBy(geometry.leastSeek(), geometry.meanSeek(), geometry.mostSeek());
    rotating.governedBy(geometry.rotation());
    moving.governedBy(geometry.rate());
  }

  @Override
  public long tracks() {
    return (long) geometry.cylinders() * geometry.heads();
  }

  @Override
  public int trackBytes() {
    return trackBytes;
  }

  @Override
  public void requireTrack(long track) {
    if (track >= tracks()) {
      throw new ParameterException(
          key + ".cylinders",
          "the relations and work files need more than the "
              + geometry.cylinders()
              + " cylinders of a simulated disk");
    }
  }

  /** Changing heads within a cylinder takes no time. */
  @Override
  public long seek(int track) {
    int distance = Math.abs(track / geometry.heads() - cylinder);
    cylinder = track / geometry.heads();
    if (distance == 0) {
      return 0;
    }
    double stroke = (distance - 1.0) / (geometry.cylinders() - 2);
    return leastSeek + Math.round((mostSeek - leastSeek) * StrictMath.pow(stroke, exponent));
  }

  @Override
  public long cyclesUntil(int offset, long now) {
    long fromIndex = bytes.cycleOf(offset);
    long index = revolutions.cycleOf(revolutions.nextTick(Math.max(0, now - fromIndex)));
    return index + fromIndex - now;
  }

  @Override
  public long cyclesToPass(int offset, int count) {
    return bytes.cycleOf((long) offset + count) - bytes.cycleOf(offset);
  }
}
