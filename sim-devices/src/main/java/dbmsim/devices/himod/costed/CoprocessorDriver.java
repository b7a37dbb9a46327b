package dbmsim.devices.himod.costed;

import dbmsim.core.model.State;
import dbmsim.core.plan.Key;
import dbmsim.core.plan.Rule;
import dbmsim.core.plan.Side;
import dbmsim.core.relation.Column;
import dbmsim.core.relation.ColumnType;
import dbmsim.devices.parts.dbcp.Backend;
import dbmsim.devices.parts.dbcp.Commands;
import dbmsim.devices.parts.m68k.Memory;
import java.util.Optional;

/** The host's instructions for one back-end. */
public final class CoprocessorDriver {
  private final Backend backend;
  private final CoprocessorDialogue dialogue;
  private final State commanding;
  private final int block;
  private final int tables;

  public CoprocessorDriver(Backend backend, int id, Memory memory, State commanding) {
    this.backend = backend;
    this.commanding = commanding;
    dialogue = new CoprocessorDialogue(id);
    block = memory.allocate(4L * Memory.WORD);
    tables = memory.allocate(backend.tableBytes());
  }

  /** The label at which the microprogram starts for a fold's rule, or for a join. */
  public static String labelFor(Optional<Rule> fold, boolean single) {
    if (fold.isEmpty()) {
      return "join";
    }
    Rule rule = fold.get();
    if (single) {
      return rule instanceof Rule.Repeated ? "duplicates" : "distinct";
    } else if (rule.needsTarget()) {
      return "join";
    }
    return rule.needsSource() ? "difference" : "union";
  }

  public Backend backend() {
    return backend;
  }

  /** Where the back-end's own bucket heads lie. */
  public int tables() {
    return tables;
  }

  /** Readies the back-end for an operator. */
  public Routine prepare(Operands operands, Routine then) {
    if (backend instanceof SoftwareBackend software) {
      software.select(operands);
      return then;
    }
    return describeKey(
        Side.SOURCE, operands.sourceKey(), describeKey(Side.TARGET, operands.targetKey(), then));
  }

  public Routine command(int word, Routine then, int... operands) {
    return cpu -> {
      cpu.doing(commanding);
      for (int i = 0; i < operands.length; i++) {
        // MOVE.L Dn,d(A6)
        cpu.store(Instruction.STORE_DISPLACED, block + i * Memory.WORD, operands[i]);
      }
      return dialogue.general(word, block, then); // cpGEN (A6)
    };
  }

  /** cpBcc. */
  Routine branch(int condition, Routine whenTrue, Routine whenFalse) {
    return dialogue.branch(condition, whenTrue, whenFalse);
  }

  /** Takes a group from the queue and hands it over. */
  Routine fetch(GroupHandler handler, Routine then) {
    return command(
        Commands.FETCH,
        cpu -> {
          int source = cpu.load(block); // MOVEA.L (A6),A0
          int target =
              cpu.load(Instruction.LOAD_DISPLACED, block + Memory.WORD); // MOVEA.L 4(A6),A1
          return handler.handle(source, target, then);
        });
  }

  private Routine describeKey(Side side, Key key, Routine then) {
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
}
