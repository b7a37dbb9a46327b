package dbmsim.configs.papers.survey;

import com.google.common.primitives.Ints;
import dbmsim.core.unit.Frequency;
import dbmsim.core.unit.Unit;
import dbmsim.devices.parts.hash.HashCoder;
import dbmsim.devices.parts.hash.HashMethod;
import dbmsim.devices.parts.hash.HashingUnit;
import dbmsim.devices.parts.hash.SurveyMethod;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * How one coder spreads one set of keys over the survey's 256 buckets at 20 MHz.
 *
 * @param msd the mean square deviation of the buckets' counts
 * @param expectedLow with {@code expectedHigh}, what a random function gives 99 times in 100
 * @param stuckBits the address bits, counted from 0, that are the same for every key
 * @param derived which of the cycles and the gates come from the modelled circuit
 */
public record Score(
    String method,
    String keys,
    double msd,
    double expectedLow,
    double expectedHigh,
    List<Integer> stuckBits,
    long cycles,
    long gates,
    long romBits,
    SurveyMethod.Derived derived,
    Map<String, String> settings,
    List<Integer> buckets) {

  private static final int BITS = 8;
  private static final int BUCKETS = 1 << BITS;
  private static final Frequency CLOCK = Frequency.of(20, Unit.MHZ);
  private static final double DEVIATIONS = 2.576;

  public static Score of(Candidate candidate, KeySet keys) {
    Candidate fitted = candidate.fittedTo(keys, BITS);
    HashMethod parameters = fitted.parameters();
    HashCoder coder = parameters.build(1, BUCKETS).get(0);
    HashingUnit unit = new HashingUnit(coder, BUCKETS, CLOCK);
    int[] counts = new int[BUCKETS];
    int ones = 0;
    int zeros = 0;
    for (byte[] key : keys.keys()) {
      int address = unit.bucket(key);
      counts[address]++;
      ones |= address;
      zeros |= ~address;
    }
    int varying = ones & zeros;
    double mean = (double) keys.keys().size() / BUCKETS;
    return new Score(
        candidate.name(),
        keys.name(),
        Arrays.stream(counts).mapToDouble(count -> (count - mean) * (count - mean)).sum() / BUCKETS,
        Math.max(0, chance(keys, -DEVIATIONS)),
        chance(keys, DEVIATIONS),
        IntStream.range(0, BITS).filter(bit -> (varying >> bit & 1) == 0).boxed().toList(),
        coder.latency(CLOCK),
        coder.cost().gates(),
        coder.cost().romBits(),
        parameters instanceof SurveyMethod surveyed
            ? surveyed.derived()
            : SurveyMethod.Derived.BOTH,
        fitted.settings(),
        Ints.asList(counts));
  }

  /** Whether the keys are spread worse than chance explains. */
  public boolean isPoor() {
    return msd > expectedHigh;
  }

  /** The deviation that a random function gives, so many standard deviations from its mean. */
  private static double chance(KeySet keys, double deviations) {
    double squares = 0;
    double fourths = 0;
    for (int repeats : keys.repeats()) {
      squares += Math.pow(repeats, 2);
      fourths += Math.pow(repeats, 4);
    }
    double spread = Math.sqrt(2.0 * (BUCKETS - 1) * (squares * squares - fourths));
    return (squares * (BUCKETS - 1) + deviations * spread) / BUCKETS / BUCKETS;
  }
}
