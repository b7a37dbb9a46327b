package dbmsim.devices.parts.disk;

import dbmsim.core.param.Param;
import dbmsim.core.param.ParameterException;
import dbmsim.core.unit.Delay;
import dbmsim.core.unit.Frequency;
import dbmsim.core.unit.Rate;
import dbmsim.core.unit.Size;

/** The shape and speed of a disk. The defaults are the IBM 3380's. */
public record DiskGeometry(
    @Param(
            value = "ibm-3380",
            doc = "The make of disk. It supplies those keys of this section that are not set.",
            basis =
                "Emulators and museum pages that cite the manuals of the IBM 3380 and the Fujitsu"
                    + " Eagle. Assumed: the least and most seeks of both, as recalled.")
        DiskPreset preset,
    @Param(
            value = "3600 rpm",
            min = "60 rpm",
            max = "100000 rpm",
            doc = "How fast it turns.",
            basis = "IBM 3380.")
        Frequency rotation,
    @Param(
            value = "885",
            min = "3",
            max = "1000000",
            unit = "cylinders",
            doc = "The positions of the arm.",
            basis = "IBM 3380.")
        int cylinders,
    @Param(
            value = "15",
            min = "1",
            max = "256",
            unit = "heads",
            doc = "The tracks in a cylinder.",
            basis = "IBM 3380.")
        int heads,
    @Param(
            value = "47476 B",
            min = "64 B",
            max = "16 MiB",
            doc = "The data on a track.",
            basis = "IBM 3380.")
        Size track,
    @Param(
            value = "3 MB/s",
            min = "1 kB/s",
            max = "1 GB/s",
            doc = "How fast data passes the head. The rest of a revolution is gaps.",
            basis = "IBM 3380.")
        Rate rate,
    @Param(
            value = "3 ms",
            min = "0 ms",
            max = "10 s",
            doc = "A seek to the next cylinder.",
            basis = "Assumed: the IBM 3380's, as recalled.")
        Delay leastSeek,
    @Param(
            value = "16 ms",
            min = "0 ms",
            max = "10 s",
            doc = "The mean seek between random cylinders.",
            basis = "IBM 3380.")
        Delay meanSeek,
    @Param(
            value = "30 ms",
            min = "0 ms",
            max = "10 s",
            doc = "A seek across the whole disk.",
            basis = "Assumed: the IBM 3380's, as recalled.")
        Delay mostSeek) {

  public DiskGeometry {
    ParameterException.require(
        track.base().times(rotation.base()).compareTo(rate.base()) <= 0,
        "rate",
        "is too low for a track of "
            + track.text()
            + " to pass in one revolution at "
            + rotation.text());
  }

  /** A disk of no particular make. */
  public DiskGeometry(
      Frequency rotation,
      int cylinders,
      int heads,
      Size track,
      Rate rate,
      Delay leastSeek,
      Delay meanSeek,
      Delay mostSeek) {
    this(
        DiskPreset.IBM_3380,
        rotation,
        cylinders,
        heads,
        track,
        rate,
        leastSeek,
        meanSeek,
        mostSeek);
  }
}
