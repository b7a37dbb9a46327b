package dbmsim.configs.input.generate;

import dbmsim.core.param.Param;
import dbmsim.core.relation.Relation;
import dbmsim.core.relation.Schema;
import dbmsim.core.unit.Size;
import java.util.OptionalInt;
import java.util.Random;

/** Skewed keys: the one of rank r is drawn in proportion to 1 / r^exponent. */
public record Zipf(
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
    @Param(
            value = "0",
            doc = "The smallest key, which is also the commonest.",
            min = "-1000000000",
            max = "1000000000")
        int firstKey,
    @Param(
            value = "1",
            doc = "The skew. At 0 all keys are equally likely.",
            basis = "Zipf's law.",
            min = "0",
            max = "10")
        double exponent,
    @Param(
            value = "32 B",
            doc = "The size of a record, a multiple of 4 bytes. Padding follows the key and id.",
            min = "8 B",
            max = "64 KiB")
        Size width)
    implements Generator {
  public Zipf {
    KeyedRecords.checkWidth(width);
  }

  @Override
  public Schema schema() {
    return KeyedRecords.schema(width);
  }

  @Override
  public Relation generate(Generation generation) {
    int size = generation.rows(rows);
    int range = KeyedRecords.keys(keys, size);
    double area = 1 + areaUpTo(range);
    Random random = generation.random();
    return KeyedRecords.generate(schema(), size, () -> firstKey + rank(random, range, area) - 1);
  }

  /**
   * Samples by rejection, which needs no table however many keys there are. Rank r owns the strip
   * from r - 1 to r under the curve min(1, x^-exponent). StrictMath is the same on every computer.
   */
  private int rank(Random random, int range, double area) {
    while (true) {
      double drawn = random.nextDouble() * area;
      if (drawn < 1) {
        return 1;
      }
      double x = endOfArea(drawn - 1);
      double rank = Math.floor(x) + 1;
      if (rank <= range && random.nextDouble() < StrictMath.pow(x / rank, exponent)) {
        return (int) rank;
      }
    }
  }

  /** The integral of t^-exponent from 1 to x. */
  private double areaUpTo(double x) {
    double power = 1 - exponent;
    double log = StrictMath.log(x);
    return power == 0 ? log : StrictMath.expm1(power * log) / power;
  }

  private double endOfArea(double area) {
    double power = 1 - exponent;
    return StrictMath.exp(power == 0 ? area : StrictMath.log1p(power * area) / power);
  }
}
