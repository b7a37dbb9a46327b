package example;

import dbmsim.core.machine.Cost;
import dbmsim.core.machine.Diagram;
import dbmsim.core.model.Scope;
import dbmsim.core.param.Param;
import dbmsim.core.param.Type;
import dbmsim.core.unit.Delay;
import dbmsim.core.unit.Rate;
import dbmsim.core.unit.Size;
import dbmsim.devices.grace.processing.BucketProcessor;
import dbmsim.devices.grace.processing.Grouper;
import java.util.OptionalInt;

/** A processor for GRACE that finds equal keys with an {@link AssociativeArray}, not a sorter. */
@Type(name = "associative", doc = "Matches each key with all of the bucket's keys at once.")
public record AssociativeProcessor(
    OptionalInt count,
    int bucketsEach,
    Rate rate,
    @Param(
            value = "512",
            min = "2",
            max = "65536",
            unit = "words",
            doc = "The keys that fit.",
            basis = "Assumed: a few chips.")
        int words,
    @Param(
            value = "32 B",
            min = "1 B",
            max = "1 KiB",
            doc = "The longest key.",
            basis = "Assumed: room for a name.")
        Size wordSize,
    @Param(
            value = "100 ns",
            min = "1 cycles",
            max = "1 ms",
            doc = "To match or store a key's bit.",
            basis = "Assumed: one cycle of a static RAM.")
        Delay bitTime,
    @Param(
            value = "256 KiB",
            min = "1 KiB",
            max = "1 GiB",
            doc = "The RAM for the tuples.",
            basis = "Assumed: 512 bytes for each word.")
        Size memory)
    implements BucketProcessor {

  @Override
  public int capacity(int recordBytes, int entryBytes) {
    return (int) Math.min(words, memory.bytes() / Math.max(1, entryBytes));
  }

  @Override
  public Rate recordRate() {
    return rate;
  }

  /** Each word has its bits, one exclusive-OR, and a flip-flop that says whether it matches. */
  @Override
  public Cost cost() {
    Cost word = Cost.ofRam(8 * wordSize.bytes()).plus(Cost.ofGates(1)).plus(Cost.register(1));
    return word.times(words).plus(Cost.ofRam(8 * memory.bytes()));
  }

  @Override
  public Diagram.Block block(String name) {
    return Diagram.Block.of(name, words + " words each").unit("input").inner("array", "array");
  }

  @Override
  public Grouper build(Scope scope) {
    return new AssociativeArray(scope.child("array"), this);
  }
}
