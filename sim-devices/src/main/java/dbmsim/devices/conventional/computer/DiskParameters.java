package dbmsim.devices.conventional.computer;

import dbmsim.core.param.Param;
import dbmsim.core.param.Section;
import dbmsim.core.unit.Delay;
import dbmsim.devices.parts.disk.DiskGeometry;

/** How the disk is timed. */
public record DiskParameters(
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
    @Section(value = "The disk of the geometry model.", when = "model is geometry")
        DiskGeometry geometry) {

  /** The ways to time a transfer. */
  public enum Model {
    CONSTANT,
    GEOMETRY
  }
}
