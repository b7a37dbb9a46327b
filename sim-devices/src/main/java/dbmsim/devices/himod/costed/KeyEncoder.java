package dbmsim.devices.himod.costed;

import com.google.common.math.IntMath;
import dbmsim.core.plan.Key;
import dbmsim.core.plan.Side;
import dbmsim.core.relation.Column;
import dbmsim.core.relation.ColumnType;
import dbmsim.devices.parts.m68k.Memory;
import java.nio.ByteBuffer;

/**
 * Folds a key into one word, from which a multiplication makes a hash address (Knuth, 1973).
 * Integers are folded as they are, unless the other side holds that field as text.
 */
final class KeyEncoder {
  private static final int ROTATION = 7;
  private static final int GOLDEN = 0x9E3779B1;

  private final Key key;
  private final Key other;
  private final byte[] registers;
  private int code;

  KeyEncoder(Operands operands, Side side) {
    key = operands.key(side);
    other = operands.otherKey(side);
    registers = Fields.registersFor(key);
  }

  /** Reads a tuple's key, and says whether it can match any. */
  boolean encode(Cpu cpu, int tuple) {
    code = 0;
    for (int i = 0; i < key.fields().size(); i++) {
      Column field = key.fields().get(i);
      Fields.load(cpu, tuple, field, registers);
      if (!key.nullsMatch() && cpu.testAndBranch(field.isNull(registers, 0))) {
        return false;
      }
      if (field.type() == ColumnType.INT && other.fields().get(i).type() == ColumnType.INT) {
        long value = field.isNull(registers, 0) ? 0 : field.integer(registers, 0);
        fold(cpu, (int) value + (int) ((value - (int) value) >> Integer.SIZE));
      } else {
        foldText(cpu, field);
      }
    }
    return true;
  }

  /** The key's address among 2^bits buckets by hash function number {@code n}: MULU.L; LSR.L. */
  int address(Cpu cpu, int n, int bits) {
    cpu.execute(Instruction.REGISTER);
    cpu.execute(Instruction.MULTIPLY_LONG);
    cpu.execute(Instruction.LEA_OR_SHIFT);
    return (code * IntMath.pow(GOLDEN, n + 1)) >>> (Integer.SIZE - bits);
  }

  private void foldText(Cpu cpu, Column field) {
    byte[] text = new byte[field.textWidth() + Memory.WORD];
    int length = field.copyText(registers, 0, text, 0);
    if (field.type() == ColumnType.INT) {
      Fields.convert(cpu, Instruction.DIVIDE_LONG, length);
    }
    ByteBuffer words = ByteBuffer.wrap(text);
    for (int at = 0; at < length; at += Memory.WORD) {
      fold(cpu, words.getInt(at));
    }
  }

  private void fold(Cpu cpu, int word) {
    cpu.execute(Instruction.LEA_OR_SHIFT); // ROL.L #7,D1
    cpu.execute(Instruction.REGISTER); // ADD.L D0,D1
    code = Integer.rotateLeft(code, ROTATION) + word;
  }
}
