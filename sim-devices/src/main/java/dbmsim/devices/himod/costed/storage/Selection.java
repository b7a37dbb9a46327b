package dbmsim.devices.himod.costed.storage;

import com.google.common.collect.ImmutableList;
import dbmsim.core.plan.Step;
import dbmsim.core.relation.Column;
import dbmsim.devices.himod.costed.Cpu;
import dbmsim.devices.himod.costed.Instruction;
import dbmsim.devices.parts.m68k.Memory;

/** The selections and changes of layout that a controller applies to records as it reads them. */
final class Selection {
  private final ImmutableList<Step.Streaming> steps;
  private final byte[][] records;

  /** Takes the steps in the order in which they apply to records of this width. */
  Selection(ImmutableList<Step.Streaming> steps, int width) {
    this.steps = steps;
    records = new byte[steps.size() + 1][];
    records[0] = new byte[width];
    for (int i = 0; i < steps.size(); i++) {
      records[i + 1] =
          steps.get(i) instanceof Step.Filter
              ? records[i]
              : new byte[steps.get(i).schema().width()];
    }
  }

  /** Whether a record passes. If so, {@link #record} holds what has become of it. */
  boolean apply(Cpu cpu, byte[] bytes, int record) {
    System.arraycopy(bytes, record, records[0], 0, records[0].length);
    for (int i = 0; i < steps.size(); i++) {
      byte[] in = records[i];
      if (steps.get(i) instanceof Step.Reshape reshape) {
        reshape.map().apply(in, 0, records[i + 1]);
        cpu.execute(Instruction.COPY, records[i + 1].length / Memory.WORD);
      } else if (steps.get(i) instanceof Step.Filter filter
          && cpu.branch(!filter.test().passes(in, 0, field -> compare(cpu, field, in)))) {
        return false;
      }
    }
    return true;
  }

  byte[] record() {
    return records[steps.size()];
  }

  /** MOVE.L d(A0),D0 for each word of the field that is in use; CMP.L D1,D0; Bcc. */
  private static void compare(Cpu cpu, Column field, byte[] record) {
    int words = Math.max(1, (field.usedBytes(record, 0) + Memory.WORD - 1) / Memory.WORD);
    cpu.execute(Instruction.LOAD_DISPLACED, words);
    cpu.testAndBranch(false);
  }
}
