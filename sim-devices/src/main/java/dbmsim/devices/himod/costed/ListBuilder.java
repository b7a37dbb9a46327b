package dbmsim.devices.himod.costed;

import dbmsim.core.relation.Schema;
import dbmsim.devices.parts.m68k.Memory;

/** Builds a list at its tail, which a routine keeps in an address register. */
final class ListBuilder {
  private final Schema schema;
  private final int anchor;
  private int tail;
  private int size;

  ListBuilder(Schema schema, Memory memory) {
    this.schema = schema;
    anchor = memory.allocate(Memory.WORD);
    tail = anchor;
  }

  /** Links a tuple in. Its own link is written when the next one comes. */
  void append(Cpu cpu, int tuple) {
    cpu.store(tail, tuple); // MOVE.L A2,(A5)
    cpu.execute(Instruction.REGISTER, 2); // MOVEA.L A2,A5; ADDQ.L #1,D7
    tail = tuple;
    size++;
  }

  /** Links in a new tuple from free memory, and gives the address of its record. */
  int appendNew(Cpu cpu) {
    int tuple = cpu.memory().allocate((long) TupleList.RECORD + schema.width());
    append(cpu, tuple);
    cpu.execute(Instruction.REGISTER); // ADDQ.L #4,A2
    return tuple + TupleList.RECORD;
  }

  /** Links in all that another builder has, which must then be left alone. */
  void appendAll(Cpu cpu, ListBuilder other) {
    int first = cpu.load(other.anchor); // MOVE.L (A0),D0
    if (!cpu.branch(first == Memory.NIL)) {
      cpu.store(tail, first); // MOVE.L D0,(A5)
      cpu.execute(Instruction.LOAD_DISPLACED, 2); // MOVEA.L 4(A0),A5; ADD.L 8(A0),D7
      tail = other.tail;
      size += other.size;
    }
  }

  /** Ends the list. */
  TupleList finish(Cpu cpu) {
    cpu.store(tail, Memory.NIL); // CLR.L (A5)
    return new TupleList(schema, cpu.load(anchor), size);
  }
}
