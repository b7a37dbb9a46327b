package dbmsim.devices.himod.costed;

import dbmsim.core.StalledException;
import dbmsim.core.relation.Relation;
import dbmsim.core.relation.Schema;
import dbmsim.devices.parts.m68k.Memory;

/**
 * A linked list of tuples in simulated memory. A tuple is a link word and then its record.
 *
 * @param size the number of tuples, which programs keep beside the head
 */
public record TupleList(Schema schema, int head, int size) {
  /** Where a record starts within its tuple. */
  public static final int RECORD = Memory.WORD;

  /** Puts a relation into memory, in order, before time starts. */
  public static TupleList load(Relation relation, Memory memory) {
    int width = relation.schema().width();
    int pitch = RECORD + width;
    int first = memory.allocate((long) relation.size() * pitch);
    for (int row = 0; row < relation.size(); row++) {
      int tuple = first + row * pitch;
      memory.write(tuple, row + 1 < relation.size() ? tuple + pitch : Memory.NIL);
      memory.write(tuple + RECORD, relation.page(row), relation.start(row), width);
    }
    return new TupleList(
        relation.schema(), relation.size() == 0 ? Memory.NIL : first, relation.size());
  }

  /** Stops a walk that has seen more tuples than exist, which a faulty microprogram can cause. */
  static void requireEnd(int seen, int tuples) {
    if (seen > tuples) {
      throw new StalledException("a list sent to the host never ends: its links form a loop");
    }
  }

  /** Reads the list out of memory, after time has stopped. */
  public Relation unload(Memory memory) {
    Relation relation = new Relation(schema);
    for (int tuple = head; tuple != Memory.NIL; tuple = memory.read(tuple)) {
      int row = relation.addBlank();
      memory.read(tuple + RECORD, relation.page(row), relation.start(row), schema.width());
    }
    return relation;
  }
}
