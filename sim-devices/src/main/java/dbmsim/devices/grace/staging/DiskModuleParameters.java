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
    @Section("The disk of each module.") DiskGeometry geometry,
    @Param(
            value = "false",
            doc =
                "Whether the disks drop targets whose keys no source can have. They then read an"
                    + " operator's targets only after all its sources.",
            basis =
                "Kitsuregawa et al., 1983, section 2: CAFS has such a filter, and GRACE does not.")
        boolean bitFilter,
    @Section(
            value = "The bit filter, of which each disk and each bank has a copy.",
            when = "bit_filter is true")
        BitArrayParameters bitArrays) {
  /** Each module has a filter processor, two track buffers and a hashing unit. */
  public Cost cost(Cost hashingUnit) {
    Cost buffers = Cost.ofRam(2 * geometry.track().bytes() * Byte.SIZE);
    return Cost.PROCESSOR.plus(buffers).plus(hashingUnit).times(count);
  }

  /** The bit filter's copies, at the disks and at so many banks. */
  public Cost filterCost(int banks) {
    return bitFilter ? bitArrays.cost().times(count + banks) : Cost.NONE;
  }

  /** Adds its copy of the bit filter, if there is one, to a disk or a bank. */
  public Diagram.Block withFilter(Diagram.Block module) {
    return bitFilter ? module.inner("bit filter", "bit_filter") : module;
  }

  public Diagram.Tier tier(String outlet, boolean calculates) {
    return Diagram.Tier.of(
        "Disk modules",
        count,
        n -> {
          Diagram.Block disk =
              Diagram.Block.of("disk" + n, "where the relations start").unit("disk and filter");
          return withFilter(
              (calculates ? disk.inner("expressions", "filter") : disk).inner(outlet, "outlet"));
        });
  }
}
