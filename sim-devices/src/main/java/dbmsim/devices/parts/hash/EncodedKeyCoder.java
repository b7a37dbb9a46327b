package dbmsim.devices.parts.hash;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * A coder that first encodes the key as one word, the exclusive-OR of its four (Shin and Meltzer,
 * survey, section 2). Keys with equal encodings collide in every such coder.
 *
 * <p>The survey has one coder of each kind. To make a family, coder n is wired to see the word
 * rotated by 7n bits, which takes no gates.
 */
abstract class EncodedKeyCoder implements HashCoder {
  static final int ENCODER_GATES = 3 * Integer.SIZE;
  static final int ENCODER_LEVELS = 2;
  private static final int ROTATION = 7;
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);

  final int bits;
  private final int rotation;

  EncodedKeyCoder(int member, int bits) {
    this.bits = bits;
    rotation = ROTATION * member;
  }

  static int encode(byte[] key) {
    int word = 0;
    for (int at = 0; at < KEY_CHARACTERS; at += Integer.BYTES) {
      word ^= (int) WORDS.get(key, at);
    }
    return word;
  }

  @Override
  public final int address(byte[] key) {
    return hash(Integer.rotateRight(encode(key), rotation)) & ((1 << bits) - 1);
  }

  /** A word whose low bits are the address. */
  abstract int hash(int word);
}
