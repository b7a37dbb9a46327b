package dbmsim.devices.grace.processing;

import dbmsim.core.machine.Cost;
import dbmsim.core.machine.Diagram;
import dbmsim.core.param.Param;
import dbmsim.core.param.Section;
import dbmsim.core.unit.Rate;
import dbmsim.devices.parts.sorter.SorterParameters;
import java.util.OptionalInt;

/** The processing modules. */
public record ProcessorParameters(
    @Param(
            value = "auto",
            min = "1",
            max = "512",
            unit = "processors",
            doc = "The processing modules. With auto, twice memory.modules.",
            basis = "Kitsuregawa et al., 1983, section 4.1 [3].")
        OptionalInt count,
    @Param(
            value = "8",
            min = "1",
            max = "1024",
            unit = "buckets",
            doc =
                "The fewest buckets that an operator is cut into for each processor. More shorten"
                    + " the filling and draining of the pipeline.",
            basis = "Assumed: filling and draining then cost about a tenth.")
        int bucketsEach,
    @Param(
            value = "9 MB/s",
            min = "1 kB/s",
            max = "1 GB/s",
            doc =
                "The rate of the tuple manipulation unit, for each tuple read and each result"
                    + " built.",
            basis =
                "Assumed: fast enough to build a result of two tuples while the sorter gives one.")
        Rate rate,
    @Section("The pipeline merge sorter.") SorterParameters sorter) {
  int countFor(int banks) {
    return count.orElse(2 * banks);
  }

  public Cost cost(int banks, Cost hashingUnit) {
    return sorter.cost().plus(Cost.PROCESSOR).plus(hashingUnit).times(countFor(banks));
  }

  public Diagram.Tier tier(int banks) {
    return Diagram.Tier.of(
        "Processing modules",
        countFor(banks),
        n ->
            Diagram.Block.of("processor" + n, sorter.stages() + " sorter stages each")
                .unit("sorter")
                .inner("tuple unit", "tmu")
                .inner("hashing unit", "outlet"));
  }
}
