package dbmsim.devices.grace.processing;

import dbmsim.core.machine.Cost;
import dbmsim.core.machine.Diagram;
import dbmsim.core.model.Scope;
import dbmsim.core.param.ParameterException;
import dbmsim.core.param.Section;
import dbmsim.core.param.Type;
import dbmsim.core.unit.Rate;
import dbmsim.devices.parts.sorter.SorterParameters;
import java.util.OptionalInt;

/** GRACE's own processor, which sorts a bucket (Kitsuregawa et al., 1983, section 4.1 [1]). */
@Type(name = "sorter", doc = "Sorts each bucket with a pipeline merge sorter.")
public record SortingProcessor(
    OptionalInt count,
    int bucketsEach,
    Rate rate,
    @Section("The pipeline merge sorter.") SorterParameters sorter)
    implements BucketProcessor {
  @Override
  public int capacity(int recordBytes, int entryBytes) {
    int capacity = sorter.capacity(recordBytes);
    ParameterException.require(
        capacity >= 2,
        "processors.sorter.memory",
        "records of "
            + recordBytes
            + " bytes need more than the sorter's "
            + sorter.memory().text());
    return capacity;
  }

  @Override
  public Rate recordRate() {
    return sorter.rate();
  }

  @Override
  public Cost cost() {
    return sorter.cost();
  }

  @Override
  public Diagram.Block block(String name) {
    return Diagram.Block.of(name, sorter.stages() + " sorter stages each").unit("sorter");
  }

  @Override
  public Grouper build(Scope scope) {
    return new Sorting(scope, sorter.stages());
  }
}
