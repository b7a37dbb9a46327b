package dbmsim.devices.himod.costed;

import dbmsim.core.model.State;
import dbmsim.core.plan.Key;
import dbmsim.core.plan.Meter;
import dbmsim.core.plan.RecordMap;
import dbmsim.core.plan.RecordTest;
import dbmsim.core.plan.Side;
import dbmsim.devices.parts.m68k.Memory;
import java.util.function.Function;

/** The loop over a list that selections and changes of layout share. */
final class ListWalk {
  /** What is done with one tuple. Its link has been read, so it may be relinked. */
  private interface Body {
    void visit(Cpu cpu, int tuple, ListBuilder output);
  }

  private final Body body;
  private final State state;
  private final ListBuilder output;
  private final Function<TupleList, Routine> then;
  private int tuple;

  private ListWalk(
      TupleList input,
      ListBuilder output,
      State state,
      Body body,
      Function<TupleList, Routine> then) {
    this.body = body;
    this.state = state;
    this.output = output;
    this.then = then;
    tuple = input.head();
  }

  /** Relinks the tuples that pass a test. No record is moved. */
  static Routine select(
      TupleList input, RecordTest test, State state, Function<TupleList, Routine> then) {
    byte[] record = new byte[input.schema().width()];
    Body body =
        (cpu, tuple, output) -> {
          cpu.memory().read(tuple + TupleList.RECORD, record, 0, record.length);
          Meter compare =
              field -> {
                Fields.load(cpu, tuple, field, record);
                cpu.testAndBranch(false); // CMP.L D1,D0; Bcc
              };
          if (!cpu.branch(!test.passes(record, 0, compare))) {
            output.append(cpu, tuple);
          }
        };
    return cpu ->
        new ListWalk(input, new ListBuilder(input.schema(), cpu.memory()), state, body, then)::step;
  }

  /** Copies every record into another layout. */
  static Routine reshape(
      TupleList input, RecordMap map, State state, Function<TupleList, Routine> then) {
    Body body = (cpu, tuple, output) -> Records.map(cpu, map, tuple, output.appendNew(cpu));
    return cpu ->
        new ListWalk(input, new ListBuilder(map.schema(), cpu.memory()), state, body, then)::step;
  }

  /** Drops the tuples whose keys match nothing, for methods that would otherwise compare them. */
  static Routine withoutNullKeys(Operands operands, State state, Function<Operands, Routine> then) {
    return withoutNullKeys(
        operands,
        Side.SOURCE,
        state,
        sources ->
            withoutNullKeys(
                operands,
                Side.TARGET,
                state,
                targets -> then.apply(operands.with(sources, targets))));
  }

  private static Routine withoutNullKeys(
      Operands operands, Side side, State state, Function<TupleList, Routine> then) {
    Key key = operands.key(side);
    RecordTest test =
        (bytes, record, examined) -> {
          key.fields().forEach(examined::examined);
          return !key.excludes(bytes, record);
        };
    return key.nullsMatch()
        ? then.apply(operands.list(side))
        : select(operands.list(side), test, state, then);
  }

  private Routine step(Cpu cpu) {
    cpu.doing(state);
    if (!cpu.testAndBranch(tuple != Memory.NIL)) { // TST.L A0; BNE step
      return then.apply(output.finish(cpu));
    }
    int next = cpu.load(tuple); // MOVEA.L (A0),A1
    body.visit(cpu, tuple, output);
    tuple = next;
    return this::step;
  }
}
