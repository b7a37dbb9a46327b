package dbmsim.devices.parts.hash;

import dbmsim.core.machine.Cost;
import dbmsim.core.param.Type;
import dbmsim.core.unit.Delay;
import dbmsim.core.unit.Frequency;
import java.util.OptionalInt;

/**
 * Fold-boundary (Shin and Meltzer, survey, section 3.3): the encoded key is cut into three parts,
 * and the outer two are folded over the middle one like paper. The middle has 11 bits, or more for
 * a longer address.
 */
final class FoldBoundaryCoder extends EncodedKeyCoder {
  private static final int MIDDLE_BITS = 11;

  private final int shift;
  private final int middle;
  private final int low;
  private final Delay gateDelay;

  @Type(name = "fold-boundary", doc = "The key's ends, folded over its middle.")
  record Method(OptionalInt firstBit, Delay gateDelay)
      implements SurveyMethod.Sliced, SurveyMethod.Gated {
    @Override
    public HashCoder coder(int member, int bits) {
      return new FoldBoundaryCoder(this, member, bits);
    }

    @Override
    public int outputBits() {
      return Short.SIZE;
    }
  }

  FoldBoundaryCoder(Method parameters, int member, int bits) {
    super(member, bits);
    shift = parameters.shift(bits);
    middle = Math.max(MIDDLE_BITS, shift + bits);
    low = (Integer.SIZE - middle) / 2;
    gateDelay = parameters.gateDelay();
  }

  @Override
  int hash(int word) {
    int lowPart = Integer.reverse(word) >>> (Integer.SIZE - low);
    int highPart = Integer.reverse(word >>> (low + middle)) >>> (Integer.SIZE - middle);
    return ((word >>> low) ^ lowPart ^ highPart) >>> shift;
  }

  @Override
  public long latency(Frequency clock) {
    return gateDelay.exactCycles(clock).times(ENCODER_LEVELS + 2).ceiling();
  }

  @Override
  public Cost cost() {
    return Cost.ofGates(ENCODER_GATES + Integer.SIZE - middle);
  }
}
