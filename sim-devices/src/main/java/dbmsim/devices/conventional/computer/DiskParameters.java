package dbmsim.devices.conventional.computer;

import dbmsim.core.param.Param;
import dbmsim.core.param.Section;
import dbmsim.core.unit.Delay;
import dbmsim.core.unit.Frequency;
import dbmsim.core.unit.Rational;
import dbmsim.devices.parts.disk.DiskGeometry;

/** How many disks there are, and how each is timed. */
public record DiskParameters(
    @Param(
            value = "1",
            min = "1",
            max = "256",
            unit = "disks",
            doc =
                "The disks, over which each file is striped a page at a time. Several are named"
                    + " disk0, disk1 and so on.",
            basis = "Bratbergsengen, 1984, section 2.")
        int count,
    @Param(
            value = "constant",
            doc =
                "Whether every page takes page_time, or the arm and the platters of geometry are"
                    + " simulated.",
            basis = "Bratbergsengen, 1984, section 2.")
        Model model,
    @Param(
            value = "17 ms",
            min = "0 ms",
            max = "10 s",
            doc =
                "The transfer of a page of up to 4 KiB in the constant model, positioning"
                    + " included.",
            basis = "Bratbergsengen, 1984: ta.",
            when = "model is constant")
        Delay pageTime,
    @Param(
            value = "0.5 us",
            min = "0 us",
            max = "1 ms",
            doc = "What each byte of a page beyond 4 KiB adds to page_time.",
            basis = "Assumed: 2 MB/s, as disks of 1984 gave.",
            when = "model is constant")
        Delay byteTime,
    @Section(value = "Each disk of the geometry model.", when = "model is geometry")
        DiskGeometry geometry) {

  /** Bratbergsengen's page, for which his time holds. */
  private static final int TIMED_BYTES = 4096;

  /** The time of one page in the constant model. */
  public long pageCycles(int pageBytes, Frequency clock) {
    return pageTime.cycles(clock)
        + byteTime.exactCycles(clock).times(Math.max(0, pageBytes - TIMED_BYTES)).ceiling();
  }

  /** The rate of one disk that is never kept waiting. */
  public long bytesPerSecond(int pageBytes, Frequency clock) {
    return model == Model.GEOMETRY
        ? geometry.rate().bytesPerSecond()
        : clock
            .base()
            .times(pageBytes)
            .over(Rational.of(Math.max(1, pageCycles(pageBytes, clock))))
            .ceiling();
  }

  /** The name of disk {@code n} in signals and statistics. */
  public String name(int n) {
    return count == 1 ? "disk" : "disk" + n;
  }

  /** The ways to time a transfer. */
  public enum Model {
    CONSTANT,
    GEOMETRY
  }
}
