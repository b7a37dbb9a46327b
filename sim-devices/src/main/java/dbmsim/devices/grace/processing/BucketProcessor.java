package dbmsim.devices.grace.processing;

import dbmsim.core.machine.Cost;
import dbmsim.core.machine.Diagram;
import dbmsim.core.model.Scope;
import dbmsim.core.param.Param;
import dbmsim.core.unit.Rate;
import java.util.OptionalInt;

/**
 * A kind of processing module for {@code grace} and {@code converging}, chosen by {@code
 * processors.type}.
 *
 * <p>A join, a projection or an aggregate needs the tuples with equal keys brought together, and
 * Kitsuregawa et al. (1983, section 4.1 [1]) name several ways to do that within a bucket. A kind
 * of processor is one such way: a {@link Grouper}, with its capacity and cost. The machine supplies
 * the rest. It gathers each bucket from the banks, applies the operator to what the grouper gives
 * out, stores the results, and cuts up a bucket that is too large.
 *
 * <p>To add a kind, write a record that implements this, mark it with {@link
 * dbmsim.core.param.Type}, and list it in a {@link dbmsim.core.param.Plugin}. Its components are
 * {@code count}, {@code bucketsEach} and {@code rate}, without annotations, and then its own
 * parameters. {@link HashProcessor} is an example.
 */
public interface BucketProcessor {
  @Param(
      value = "auto",
      min = "1",
      max = "512",
      unit = "processors",
      doc = "The processing modules. With auto, twice memory.modules.",
      basis = "Kitsuregawa et al., 1983, section 4.1 [3].")
  OptionalInt count();

  @Param(
      value = "8",
      min = "1",
      max = "1024",
      unit = "buckets",
      doc =
          "The fewest buckets that an operator is cut into for each processor. More shorten"
              + " the filling and draining of the pipeline.",
      basis = "Assumed: filling and draining then cost about a tenth.")
  int bucketsEach();

  @Param(
      value = "9 MB/s",
      min = "1 kB/s",
      max = "1 GB/s",
      doc =
          "The rate of the tuple manipulation unit, for each tuple read and each result"
              + " built.",
      basis = "Assumed: fast enough to build a result of two tuples while the sorter gives one.")
  Rate rate();

  /**
   * The most tuples that one bucket may have. No larger bucket reaches the grouper. A run for which
   * this is below 2 is refused.
   *
   * @param recordBytes the length of the longer operand's records, which is what a grouper that
   *     sorts must hold for each tuple
   * @param entryBytes the most that one tuple can add to the entries of a grouper that gives tuples
   *     {@linkplain Grouper.Step#toEntry to entries}: its record, its key's running state, or both
   */
  int capacity(int recordBytes, int entryBytes);

  /**
   * How fast records pass into and out of the grouper. One record's time is the least for a step.
   */
  Rate recordRate();

  /**
   * One grouper's logic and memory, the entries' included. The rest of the module is added to it.
   */
  Cost cost();

  /**
   * The grouper in the diagram, such as {@code Block.of(name, "64 comparators
   * each").unit("array")}.
   */
  Diagram.Block block(String name);

  /**
   * Builds one module's grouper.
   *
   * @param scope the module's, such as {@code processor3}, in which to declare counters and signals
   */
  Grouper build(Scope scope);
}
