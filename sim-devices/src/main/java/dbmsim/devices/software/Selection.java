package dbmsim.devices.software;

import dbmsim.core.model.State;
import dbmsim.core.plan.RecordTest;
import dbmsim.core.relation.Column;
import dbmsim.devices.m68k.Cpu;
import dbmsim.devices.m68k.Memory;
import dbmsim.devices.m68k.Routine;
import java.util.function.Function;

/** Selects from a list by relinking the tuples that pass. No record is moved. */
public final class Selection {
  private final RecordTest test;
  private final State selecting;
  private final ListBuilder output;
  private final byte[] record;
  private final Function<TupleList, Routine> then;
  private int tuple;

  private Selection(
      RecordTest test,
      TupleList input,
      Memory memory,
      State selecting,
      Function<TupleList, Routine> then) {
    this.test = test;
    this.selecting = selecting;
    this.then = then;
    output = new ListBuilder(input.schema(), memory);
    record = new byte[input.schema().width()];
    tuple = input.head();
  }

  /** The routine, which hands its result to {@code then}. */
  public static Routine of(
      RecordTest test, TupleList input, State selecting, Function<TupleList, Routine> then) {
    return cpu -> new Selection(test, input, cpu.memory(), selecting, then)::examine;
  }

  private Routine examine(Cpu cpu) {
    cpu.doing(selecting);
    if (!cpu.testAndBranch(tuple != Memory.NIL)) { // TST.L A0; BNE examine
      return then.apply(output.finish(cpu));
    }
    cpu.memory().read(tuple + TupleList.RECORD, record, 0, record.length);
    boolean passes = test.passes(record, 0, field -> compare(cpu, field));
    int next = cpu.load(tuple); // MOVE.L (A0),A1
    if (!cpu.branch(!passes)) {
      output.append(cpu, tuple);
    }
    tuple = next;
    return this::examine;
  }

  private void compare(Cpu cpu, Column field) {
    Fields.load(cpu, tuple, field, record);
    cpu.testAndBranch(false); // CMP.L D1,D0; Bcc
  }
}
