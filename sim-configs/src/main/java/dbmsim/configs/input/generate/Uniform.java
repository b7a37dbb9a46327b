package dbmsim.configs.input.generate;

import dbmsim.core.param.Param;
import dbmsim.core.param.ParameterException;
import dbmsim.core.param.Type;
import dbmsim.core.relation.Relation;
import dbmsim.core.unit.Size;
import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.IntSupplier;

/** Keys that are all equally likely. */
@Type(name = "uniform", doc = "Keys that are all equally likely.")
public record Uniform(
    int rows,
    OptionalInt keys,
    int firstKey,
    @Param(value = "false", doc = "Whether each key is drawn at most once.") boolean unique,
    Size width)
    implements KeyedRecords {
  public Uniform {
    KeyedRecords.checkWidth(width);
  }

  @Override
  public void check(Generation generation) {
    int size = generation.rows(rows);
    ParameterException.require(
        !unique || range(size) >= size, "keys", "too few for " + size + " rows with unique keys.");
  }

  @Override
  public Relation generate(Generation generation) {
    check(generation);
    int size = generation.rows(rows);
    int range = range(size);
    Random random = generation.random();
    IntSupplier draw =
        unique
            ? Arrays.stream(sample(size, range, random)).iterator()::nextInt
            : () -> random.nextInt(range);
    return records(size, draw);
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
