package dbmsim.devices.parts.hash;

import dbmsim.core.machine.Cost;
import dbmsim.core.param.Type;
import dbmsim.core.unit.Frequency;
import java.nio.ByteBuffer;
import java.util.OptionalInt;

/**
 * Maurer's shift-fold-loading (Shin and Meltzer, survey, section 3.9): seven times, the whole key
 * is exclusive-ORed with itself rotated right. Each coder of a family takes the next bits of the
 * result.
 */
final class ShiftFoldLoadingCoder implements HashCoder {
  private static final int KEY_BITS = KEY_CHARACTERS * Byte.SIZE;
  private static final long QUOTED_CYCLES = 70;

  private final int shift;
  private final int mask;

  @Type(name = "shift-fold-loading", doc = "Maurer's seven rotations of the whole key.")
  record Method(OptionalInt firstBit) implements SurveyMethod.Sliced {
    @Override
    public HashCoder coder(int member, int bits) {
      return new ShiftFoldLoadingCoder(this, member, bits);
    }

    @Override
    public int outputBits() {
      return KEY_BITS;
    }

    @Override
    public int usualFirstBit(int bits) {
      return 10;
    }

    @Override
    public Derived derived() {
      return Derived.GATES;
    }
  }

  ShiftFoldLoadingCoder(Method parameters, int member, int bits) {
    shift = (parameters.shift(bits) + member * bits) % KEY_BITS;
    mask = (1 << bits) - 1;
  }

  @Override
  public int address(byte[] key) {
    ByteBuffer halves = ByteBuffer.wrap(key);
    long high = halves.getLong();
    long low = halves.getLong();
    for (int rotation = 1; rotation < KEY_BITS; rotation = 2 * rotation + 1) {
      long rotatedHigh = rotatedLow(low, high, rotation);
      low ^= rotatedLow(high, low, rotation);
      high ^= rotatedHigh;
    }
    return (int) rotatedLow(high, low, shift) & mask;
  }

  /** The low half of 128 bits rotated right. */
  private static long rotatedLow(long high, long low, int distance) {
    if (distance >= Long.SIZE) {
      return rotatedLow(low, high, distance - Long.SIZE);
    }
    return distance == 0 ? low : (low >>> distance) | (high << (Long.SIZE - distance));
  }

  @Override
  public long latency(Frequency clock) {
    return QUOTED_CYCLES;
  }

  @Override
  public Cost cost() {
    return Cost.register(KEY_BITS).plus(Cost.ofGates(KEY_BITS));
  }
}
