package dbmsim.configs.input.generate;

import dbmsim.core.param.Param;
import dbmsim.core.param.ParameterException;
import dbmsim.core.relation.Relation;
import dbmsim.core.relation.Schema;
import dbmsim.core.unit.Size;
import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.IntSupplier;

/** Keys that are all equally likely. */
public record Uniform(
    @Param(
            value = "1000",
            doc = "The number of rows at a scale of 1.",
            unit = "rows",
            min = "0",
            max = "100000000")
        int rows,
    @Param(
            value = "auto",
            doc = "How many different keys there are to draw from. By default, as many as rows.",
            unit = "keys",
            min = "1",
            max = "1000000000")
        OptionalInt keys,
    @Param(value = "0", doc = "The smallest key.", min = "-1000000000", max = "1000000000")
        int firstKey,
    @Param(value = "false", doc = "Whether each key is drawn at most once.") boolean unique,
    @Param(
            value = "32 B",
            doc = "The size of a record, a multiple of 4 bytes. Padding follows the key and id.",
            min = "8 B",
            max = "64 KiB")
        Size width)
    implements Generator {
  public Uniform {
    KeyedRecords.checkWidth(width);
  }

  @Override
  public Schema schema() {
    return KeyedRecords.schema(width);
  }

  @Override
  public void check(Generation generation) {
    int size = generation.rows(rows);
    ParameterException.require(
        !unique || KeyedRecords.keys(keys, size) >= size,
        "keys",
        "too few for " + size + " rows with unique keys.");
  }

  @Override
  public Relation generate(Generation generation) {
    check(generation);
    int size = generation.rows(rows);
    int range = KeyedRecords.keys(keys, size);
    Random random = generation.random();
    IntSupplier draw =
        unique
            ? Arrays.stream(sample(size, range, random)).iterator()::nextInt
            : () -> random.nextInt(range);
    return KeyedRecords.generate(schema(), size, () -> firstKey + draw.getAsInt());
  }

  /** Floyd's sampling without replacement, shuffled as it goes. */
  private static int[] sample(int size, int range, Random random) {
    int[] sample = new int[size];
    BitSet taken = new BitSet();
    for (int i = 0; i < size; i++) {
      int newest = range - size + i;
      int drawn = random.nextInt(newest + 1);
      int key = taken.get(drawn) ? newest : drawn;
      taken.set(key);
      int place = random.nextInt(i + 1);
      sample[i] = sample[place];
      sample[place] = key;
    }
    return sample;
  }
}
