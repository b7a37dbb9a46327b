package dbmsim.devices.himod.costed;

import dbmsim.core.plan.Key;
import dbmsim.core.relation.Column;
import dbmsim.core.relation.ColumnType;
import dbmsim.devices.parts.m68k.Memory;

/** Brings the fields of a record into registers. */
final class Fields {
  private Fields() {}

  /**
   * Loads a field of {@code tuple} into the same place of {@code record}: every word of an integer,
   * or the words of text up to the one that ends it.
   */
  static void load(Cpu cpu, int tuple, Column field, byte[] record) {
    int start = tuple + TupleList.RECORD + field.offset();
    cpu.memory().read(start, record, field.offset(), field.width());
    int word = cpu.load(Instruction.LOAD_DISPLACED, start); // MOVE.L d(A0),D0
    for (int done = Memory.WORD; done < field.width(); done += Memory.WORD) {
      // TST.B D0; BEQ end
      if (field.type() != ColumnType.INT && cpu.testAndBranch(endsText(word))) {
        return;
      }
      word = cpu.load(Instruction.LOAD_DISPLACED, start + done);
    }
  }

  /** Text is padded with zeros, so its last word is the first whose low byte is zero. */
  static boolean endsText(int word) {
    return (word & 0xFF) == 0;
  }

  /**
   * The cost of turning a number's digits into binary, or back: a multiplication or division each.
   */
  static void convert(Cpu cpu, Instruction perDigit, int digits) {
    cpu.execute(perDigit, digits);
    cpu.execute(Instruction.REGISTER, 2 * digits); // the digit's '0' and its place
    cpu.execute(Instruction.BRANCH_TAKEN, digits);
  }

  /** Room for the part of a record that holds a key. */
  static byte[] registersFor(Key key) {
    return new byte
        [key.fields().stream().mapToInt(field -> field.offset() + field.width()).max().orElse(0)];
  }
}
