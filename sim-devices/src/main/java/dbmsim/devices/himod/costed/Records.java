package dbmsim.devices.himod.costed;

import dbmsim.core.plan.RecordMap;
import dbmsim.core.relation.Column;
import dbmsim.core.relation.ColumnType;
import dbmsim.devices.parts.m68k.Memory;
import java.nio.ByteBuffer;

/** Builds records in memory. */
final class Records {
  private Records() {}

  /** Lays the fields of {@code tuple} out anew at {@code record}. */
  static void map(Cpu cpu, RecordMap map, int tuple, int record) {
    for (int i = 0; i < map.sources().size(); i++) {
      Column from = map.sources().get(i);
      Column to = map.schema().column(i);
      if (from.type() == to.type() && from.width() == to.width()) {
        cpu.execute(Instruction.LEA_OR_SHIFT); // LEA d(A0),A3
        cpu.copy(tuple + TupleList.RECORD + from.offset(), record + to.offset(), to.width());
      } else {
        byte[] registers = new byte[from.offset() + from.width()];
        Fields.load(cpu, tuple, from, registers);
        String text = from.text(registers, 0);
        if (from.type() == ColumnType.INT && to.type() != ColumnType.INT) {
          Fields.convert(cpu, Instruction.DIVIDE_LONG, text.length());
        }
        byte[] field = new byte[to.width()];
        to.setText(field, -to.offset(), text);
        store(cpu, field, 0, field.length, record + to.offset());
      }
    }
  }

  /** A run of MOVE.L Dn,(A2)+. */
  static void store(Cpu cpu, byte[] bytes, int from, int length, int address) {
    ByteBuffer words = ByteBuffer.wrap(bytes);
    for (int done = 0; done < length; done += Memory.WORD) {
      cpu.store(address + done, words.getInt(from + done));
    }
  }
}
