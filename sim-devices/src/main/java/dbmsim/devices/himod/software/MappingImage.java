package dbmsim.devices.himod.software;

import dbmsim.core.plan.Calculation;
import dbmsim.core.plan.RecordMap;
import dbmsim.core.plan.Step;
import dbmsim.core.relation.Column;
import dbmsim.core.relation.ColumnType;
import dbmsim.devices.parts.m68k.Memory;
import java.util.ArrayList;
import java.util.List;

/** Lays out a change of layout as the {@code struct mapping} of {@code select.h}. */
final class MappingImage {
  private enum Kind {
    COPY,
    PAD,
    WIDEN,
    SPELL,
    SKIP
  }

  /** Makes {@code width} bytes of the new record from a field of the old. */
  private record Move(Kind kind, Column from, int width) {}

  private MappingImage() {}

  /** Gives the address of the mapping. */
  static int write(RecordMap map, Memory memory) {
    List<Move> moves = new ArrayList<>();
    for (int i = 0; i < map.sources().size(); i++) {
      Column from = map.sources().get(i);
      Column to = map.schema().column(i);
      append(moves, new Move(kindOf(from, to), from, to.width()));
    }
    return write(moves, Memory.NIL, memory);
  }

  /** Its moves copy the fields that are only picked, and its formula fills in the others. */
  static int write(Step.Compute compute, Memory memory) {
    List<Move> moves = new ArrayList<>();
    for (int i = 0; i < compute.values().size(); i++) {
      Column to = compute.schema().column(i);
      append(
          moves,
          compute.values().get(i) instanceof Calculation.Field picked
              ? new Move(Kind.COPY, picked.field(), to.width())
              : new Move(Kind.SKIP, to, to.width()));
    }
    while (!moves.isEmpty() && moves.get(moves.size() - 1).kind() == Kind.SKIP) {
      moves.remove(moves.size() - 1);
    }
    return write(moves, FormulaImage.write(FormulaCompiler.compile(compute), memory), memory);
  }

  private static int write(List<Move> moves, int formula, Memory memory) {
    Struct struct = new Struct().add(formula).add(moves.size());
    moves.forEach(move -> struct.add(move.kind()).add(move.from()).add(move.width()));
    return struct.writeTo(memory);
  }

  private static Kind kindOf(Column from, Column to) {
    if (from.type() == ColumnType.INT && to.type() != ColumnType.INT) {
      return Kind.SPELL;
    } else if (from.width() == to.width()) {
      return Kind.COPY;
    }
    return from.type() == ColumnType.INT ? Kind.WIDEN : Kind.PAD;
  }

  /** Fields that stay side by side are copied, or skipped, as one. */
  private static void append(List<Move> moves, Move move) {
    if ((move.kind() == Kind.COPY || move.kind() == Kind.SKIP) && !moves.isEmpty()) {
      Move last = moves.get(moves.size() - 1);
      if (last.kind() == move.kind()
          && last.from().offset() + last.width() == move.from().offset()) {
        moves.set(
            moves.size() - 1, new Move(move.kind(), last.from(), last.width() + move.width()));
        return;
      }
    }
    moves.add(move);
  }
}
