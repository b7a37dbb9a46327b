package dbmsim.devices.parts.hash;

import com.google.common.collect.ImmutableList;
import com.google.common.math.IntMath;
import com.google.common.primitives.Ints;
import dbmsim.core.machine.Cost;
import dbmsim.core.param.Param;
import dbmsim.core.param.ParameterException;
import dbmsim.core.param.Type;
import dbmsim.core.unit.Delay;
import dbmsim.core.unit.Frequency;
import java.math.RoundingMode;
import java.util.OptionalInt;

/**
 * Shin's fold-shifting, FS (Shin and Meltzer, survey, section 3.13): the exclusive-OR of some
 * rotations of the encoded key.
 */
final class FoldShiftingCoder extends EncodedKeyCoder {
  private final int[] rotations;
  private final int shift;
  private final Delay gateDelay;

  @Type(name = "fs", doc = "Fold-shifting: the exclusive-OR of rotations of the key.")
  record Method(
      OptionalInt firstBit,
      Delay gateDelay,
      @Param(
              value = "[0, 10, 20, 30]",
              min = "0",
              max = "31",
              doc = "The rotations that are folded.",
              basis = "Shin and Meltzer, survey, section 3.13.")
          ImmutableList<Integer> rotations)
      implements SurveyMethod.Sliced, SurveyMethod.Gated {
    Method {
      ParameterException.require(!rotations.isEmpty(), "rotations", "needs at least one");
    }

    @Override
    public HashCoder coder(int member, int bits) {
      return new FoldShiftingCoder(this, member, bits);
    }

    @Override
    public int outputBits() {
      return Integer.SIZE;
    }
  }

  FoldShiftingCoder(Method parameters, int member, int bits) {
    super(member, bits);
    rotations = Ints.toArray(parameters.rotations());
    shift = parameters.shift(bits);
    gateDelay = parameters.gateDelay();
  }

  @Override
  int hash(int word) {
    int folded = 0;
    for (int rotation : rotations) {
      folded ^= Integer.rotateRight(word, rotation);
    }
    return folded >>> shift;
  }

  @Override
  public long latency(Frequency clock) {
    int levels = ENCODER_LEVELS + IntMath.log2(rotations.length, RoundingMode.CEILING);
    return gateDelay.exactCycles(clock).times(levels).ceiling();
  }

  /** As in the survey, all 32 outputs are built. */
  @Override
  public Cost cost() {
    return Cost.ofGates(ENCODER_GATES + (rotations.length - 1L) * Integer.SIZE);
  }
}
