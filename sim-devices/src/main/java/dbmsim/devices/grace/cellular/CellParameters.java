package dbmsim.devices.grace.cellular;

import dbmsim.core.machine.Cost;
import dbmsim.core.machine.Diagram;
import dbmsim.core.param.Param;
import dbmsim.core.unit.Rate;

/** The logic beside each bank, and the bus that feeds it. The paper gives no figures for them. */
public record CellParameters(
    @Param(
            value = "8",
            min = "1",
            max = "1024",
            unit = "comparators",
            doc = "A cell's comparators, and so the tuples broadcast in one round.",
            basis = "Assumed: a few, since each needs a register for a whole tuple.")
        int comparators,
    @Param(
            value = "3 MB/s",
            min = "1 kB/s",
            max = "1 GB/s",
            doc = "How fast a cell's own tuples can pass its comparators.",
            basis = "Assumed: that of GRACE's sorter, so that the classes compare.")
        Rate rate,
    @Param(
            value = "9 MB/s",
            min = "1 kB/s",
            max = "1 GB/s",
            doc = "The rate of a cell's tuple manipulation unit, which builds the results.",
            basis = "Assumed: as in GRACE.")
        Rate resultRate,
    @Param(
            value = "8 MB/s",
            min = "1 kB/s",
            max = "10 GB/s",
            doc = "The rate of the broadcast bus.",
            basis = "Assumed: that of a ring's channel.")
        Rate broadcastRate) {

  /** The register that is priced for each comparator: a page of the default bank. */
  private static final int REGISTER_BYTES = 256;

  /** The broadcaster and the cells. A comparator works a byte at a time. */
  Cost cost(int cells, Cost hashingUnit) {
    Cost comparator = Cost.comparator(Byte.SIZE).plus(Cost.ofRam(REGISTER_BYTES * Byte.SIZE));
    Cost cell = comparator.times(comparators).plus(Cost.PROCESSOR).plus(hashingUnit);
    return Cost.PROCESSOR.plus(cell.times(cells));
  }

  Diagram.Tier busTier() {
    return Diagram.Tier.of(
        Diagram.Shape.BUS, "Broadcast bus", Diagram.Block.of("broadcaster", broadcastRate.text()));
  }

  Diagram.Tier tier(int cells, String outlet) {
    return Diagram.Tier.of(
        "Cells",
        cells,
        n ->
            Diagram.Block.of("cell" + n, comparators + " comparators each")
                .unit("comparators")
                .inner("tuple unit", "tmu")
                .inner(outlet, "outlet"));
  }
}
