package dbmsim.devices.himod.costed;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.ImmutableList;
import dbmsim.core.plan.Key;
import dbmsim.core.relation.Column;
import dbmsim.core.relation.ColumnType;
import dbmsim.devices.parts.m68k.Memory;
import java.util.Arrays;

/**
 * Compares the keys of two tuples, field by field, stopping at the first word that differs.
 * Integers are in numeric order and everything else in the order of its bytes.
 */
final class KeyComparison {
  private final ImmutableList<Column> left;
  private final ImmutableList<Column> right;
  private final byte[] leftRecord;
  private final byte[] rightRecord;

  private final ImmutableList<Column> partner;

  KeyComparison(Key left, Key right) {
    this(left, right, right);
  }

  /** Orders one list so that it can be merged with a list whose key is {@code partner}. */
  static KeyComparison within(Key key, Key partner) {
    return new KeyComparison(key, key, partner);
  }

  private KeyComparison(Key left, Key right, Key partner) {
    this.partner = partner.fields();
    this.left = left.fields();
    this.right = right.fields();
    leftRecord = Fields.registersFor(left);
    rightRecord = Fields.registersFor(right);
  }

  /** Negative, zero or positive, as the left tuple's key is less, equal or greater. */
  int compare(Cpu cpu, int leftTuple, int rightTuple) {
    for (int i = 0; i < left.size(); i++) {
      Column a = left.get(i);
      Column b = right.get(i);
      int order =
          a.type() != ColumnType.INT && b.type() != ColumnType.INT
              ? compareText(cpu, leftTuple, a, rightTuple, b)
              : compareValues(cpu, leftTuple, a, rightTuple, b, a.type() == partner.get(i).type());
      if (order != 0) {
        return order;
      }
    }
    return 0;
  }

  private static int compareText(Cpu cpu, int leftTuple, Column a, int rightTuple, Column b) {
    int widest = Math.max(a.width(), b.width());
    for (int done = 0; ; done += Memory.WORD) {
      int x = wordOf(cpu, leftTuple, a, done); // MOVE.L d(A0),D0
      int y = wordOf(cpu, rightTuple, b, done); // CMP.L d(A1),D0
      if (cpu.branch(x != y)) { // BNE differ
        return Integer.compareUnsigned(x, y);
      }
      // TST.B D0; BEQ equal
      if (done + Memory.WORD == widest || cpu.testAndBranch(Fields.endsText(x))) {
        return 0;
      }
    }
  }

  private static int wordOf(Cpu cpu, int tuple, Column field, int offset) {
    return offset < field.width()
        ? cpu.load(Instruction.LOAD_DISPLACED, tuple + TupleList.RECORD + field.offset() + offset)
        : 0;
  }

  private int compareValues(
      Cpu cpu, int leftTuple, Column a, int rightTuple, Column b, boolean numeric) {
    Fields.load(cpu, leftTuple, a, leftRecord); // MOVE.L d(A0),D0
    Fields.load(cpu, rightTuple, b, rightRecord); // CMP.L d(A1),D0
    int order;
    if (numeric) {
      order = Long.compare(rank(a, leftRecord), rank(b, rightRecord));
    } else {
      String x = a.text(leftRecord, 0);
      String y = b.text(rightRecord, 0);
      Fields.convert(
          cpu,
          Instruction.DIVIDE_LONG,
          (a.type() == ColumnType.INT ? x.length() : 0)
              + (b.type() == ColumnType.INT ? y.length() : 0));
      order = Arrays.compareUnsigned(x.getBytes(UTF_8), y.getBytes(UTF_8));
    }
    cpu.branch(order != 0); // BNE differ
    return order;
  }

  private static long rank(Column field, byte[] record) {
    return field.isNull(record, 0) ? Long.MIN_VALUE : field.integer(record, 0);
  }
}
