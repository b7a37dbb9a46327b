package dbmsim.configs.input.generate;

import dbmsim.configs.input.io.Limits;
import dbmsim.core.kernel.RandomStreams;
import dbmsim.core.param.ParameterException;
import dbmsim.core.relation.Digits;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.Random;

/**
 * What a workload tells the generator of one of its relations.
 *
 * @param relation the relation's name, from which its random stream is derived
 */
public record Generation(String relation, BigDecimal scale, long seed) {
  /** Scales a number of rows. It rounds up, so that no small relation vanishes. */
  public int rows(int unscaled) {
    BigDecimal rows = scale.multiply(BigDecimal.valueOf(unscaled)).setScale(0, RoundingMode.UP);
    if (rows.compareTo(BigDecimal.valueOf(Limits.RELATION_ROWS)) > 0) {
      throw new ParameterException(
          "rows",
          String.format(
              Locale.ROOT,
              "at a scale of %s there would be %,.0f rows; the most is %,d.",
              Digits.text(scale),
              rows,
              Limits.RELATION_ROWS));
    }
    return rows.intValueExact();
  }

  /** The start of a random stream that depends only on the seed and the relation's name. */
  public Random random() {
    return random(relation);
  }

  Random random(String stream) {
    return RandomStreams.of(seed, "relations." + stream);
  }
}
