package dbmsim.devices.grace.staging;

import dbmsim.core.machine.Cost;
import dbmsim.core.machine.Diagram;
import dbmsim.core.param.Param;
import dbmsim.core.param.Section;
import dbmsim.devices.parts.disk.DiskGeometry;

/** The disk modules. */
public record DiskModuleParameters(
    @Param(
            value = "4",
            min = "1",
            max = "256",
            unit = "disks",
            doc = "The disk modules. Each holds an equal stretch of every relation.",
            basis = "Assumed: one for each bank.")
        int count,
    @Section("The disk of each module.") DiskGeometry geometry) {
  /** Each module has a filter processor, two track buffers and a hashing unit. */
  public Cost cost(Cost hashingUnit) {
    Cost buffers = Cost.ofRam(2 * geometry.track().bytes() * Byte.SIZE);
    return Cost.PROCESSOR.plus(buffers).plus(hashingUnit).times(count);
  }

  public Diagram.Tier tier(String outlet) {
    return Diagram.Tier.of(
        "Disk modules",
        count,
        n ->
            Diagram.Block.of("disk" + n, "where the relations start")
                .unit("disk and filter")
                .inner(outlet, "outlet"));
  }
}
