package dbmsim.devices.conventional.computer;

import dbmsim.core.param.Param;
import dbmsim.core.param.Section;
import dbmsim.core.unit.Delay;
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
            doc = "The transfer of a page in the constant model, positioning included.",
            basis = "Bratbergsengen, 1984: ta.",
            when = "model is constant")
        Delay pageTime,
    @Section(value = "Each disk of the geometry model.", when = "model is geometry")
        DiskGeometry geometry) {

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
