package dbmsim.configs.input.generate;

import dbmsim.core.param.Param;
import dbmsim.core.param.Type;
import dbmsim.core.relation.Relation;
import dbmsim.core.unit.Size;
import java.util.OptionalInt;
import java.util.Random;

/** Skewed keys: the one of rank r is drawn in proportion to 1 / r^exponent. */
@Type(name = "zipf", doc = "Skewed keys.")
public record Zipf(
    int rows,
    OptionalInt keys,
    int firstKey,
    @Param(
            value = "1",
            doc = "The skew. At 0 all keys are equally likely.",
            basis = "Zipf's law.",
            min = "0",
            max = "10")
        double exponent,
    Size width)
    implements KeyedRecords {
  public Zipf {
    KeyedRecords.checkWidth(width);
  }

  @Override
  public Relation generate(Generation generation) {
    int size = generation.rows(rows);
    int range = range(size);
    double area = 1 + areaUpTo(range);
    Random random = generation.random();
    return records(size, () -> rank(random, range, area) - 1);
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
