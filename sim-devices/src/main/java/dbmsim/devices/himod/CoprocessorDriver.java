package dbmsim.devices.himod;

import dbmsim.core.model.State;
import dbmsim.core.plan.Key;
import dbmsim.core.plan.Side;
import dbmsim.core.relation.Column;
import dbmsim.core.relation.ColumnType;
import dbmsim.devices.dbcp.Commands;
import dbmsim.devices.dbcp.Coprocessor;
import dbmsim.devices.m68k.CoprocessorDialogue;
import dbmsim.devices.m68k.Cpu;
import dbmsim.devices.m68k.Instruction;
import dbmsim.devices.m68k.Memory;
import dbmsim.devices.m68k.Routine;
import dbmsim.devices.software.GroupHandler;
import dbmsim.devices.software.TupleList;

/**
 * The host's routines for one coprocessor: giving it a job, and fetching the groups that it finds.
 */
final class CoprocessorDriver {

  private final Coprocessor coprocessor;
  private final CoprocessorDialogue dialogue;
  private final HostParameters.Wait waitBy;
  private final State commanding;
  private final State backendWait;
  private final int block;
  private final int tables;
  private GroupHandler handler = (source, target, then) -> then;
  private Routine whenFinished = Routine.HALT;

  CoprocessorDriver(
      Coprocessor coprocessor,
      int id,
      HostParameters.Wait waitBy,
      Memory memory,
      State commanding,
      State backendWait) {
    this.coprocessor = coprocessor;
    this.waitBy = waitBy;
    this.commanding = commanding;
    this.backendWait = backendWait;
    dialogue = new CoprocessorDialogue(id);
    block = memory.allocate(4L * Memory.WORD);
    tables = memory.allocate(coprocessor.tableBytes());
  }

  /** Tells the extractor where a side's key lies. */
  Routine describeKey(Side side, Key key, Routine then) {
    Routine rest = then;
    for (Column field : key.fields().reverse()) {
      int option = field.type() == ColumnType.INT ? Commands.OPTION : 0;
      rest =
          command(
              Commands.FIELD | option | side.ordinal(),
              rest,
              TupleList.RECORD + field.offset(),
              field.width());
    }
    return command(Commands.KEY | (key.nullsMatch() ? Commands.OPTION : 0) | side.ordinal(), rest);
  }

  /** Starts the microprogram at {@code entry}, and hands each group over until it has finished. */
  Routine filter(int entry, TupleList source, TupleList target, GroupHandler groups, Routine then) {
    handler = groups;
    whenFinished = then;
    return command(
        Commands.START | entry,
        this::look,
        source.head(),
        target.head(),
        tables,
        source.size() + target.size());
  }

  private Routine command(int word, Routine then, int... operands) {
    return cpu -> {
      cpu.doing(commanding);
      for (int i = 0; i < operands.length; i++) {
        cpu.store(
            Instruction.STORE_DISPLACED, block + i * Memory.WORD, operands[i]); // MOVE.L Dn,d(A6)
      }
      return dialogue.general(word, block, then); // cpGEN (A6)
    };
  }

  private Routine look(Cpu cpu) {
    cpu.doing(commanding);
    return poll(cpu);
  }

  private Routine poll(Cpu cpu) {
    return dialogue.branch(Commands.GROUP_READY, this::fetch, this::checkFinished); // cpBcc fetch
  }

  private Routine checkFinished(Cpu cpu) {
    return dialogue.branch(Commands.FINISHED, whenFinished, this::await); // cpBcc finished
  }

  private Routine await(Cpu cpu) {
    cpu.doing(backendWait);
    if (waitBy == HostParameters.Wait.POLL) {
      cpu.branch(true); // BRA poll
      return this::poll;
    }
    cpu.sleepUntil(coprocessor.busInterface()::interrupts); // STOP
    return this::interrupted;
  }

  private Routine interrupted(Cpu cpu) {
    cpu.doing(commanding);
    cpu.takeInterrupt();
    return this::poll;
  }

  private Routine fetch(Cpu cpu) {
    cpu.doing(commanding);
    return dialogue.general(Commands.FETCH, block, this::handOver); // cpGEN (A6)
  }

  private Routine handOver(Cpu cpu) {
    int source = cpu.load(block); // MOVEA.L (A6),A0
    int target = cpu.load(Instruction.LOAD_DISPLACED, block + Memory.WORD); // MOVEA.L 4(A6),A1
    return handler.handle(source, target, this::look);
  }
}
