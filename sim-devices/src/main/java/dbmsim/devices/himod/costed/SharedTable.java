package dbmsim.devices.himod.costed;

import dbmsim.core.model.Counter;
import dbmsim.core.model.Scope;
import dbmsim.core.model.State;
import dbmsim.devices.parts.m68k.Memory;

/**
 * The first hash table, when several back-ends share the work: the source heads and then the target
 * heads. The host searches it and clears it as it goes, since it cannot see the SATs.
 */
final class SharedTable {
  private final int buckets;
  private final int address;
  private final State dealing;
  private final Counter dealt;
  private int bucket;

  SharedTable(Scope scope, CostedProcessor host, Memory memory, int buckets) {
    this.buckets = buckets;
    address = memory.allocate(2L * buckets * Memory.WORD);
    dealing = host.busy("dealing", "looks for wanted first-level buckets");
    dealt = scope.counter("buckets_dealt", "buckets", "First-level buckets found to be wanted.");
  }

  int address() {
    return address;
  }

  void rewind() {
    bucket = 0;
  }

  double shareSearched() {
    return (double) bucket / buckets;
  }

  /** Gives the next wanted pair of buckets to {@code use}, or goes on to {@code exhausted}. */
  Routine next(Operands operands, GroupHandler use, Routine then, Routine exhausted) {
    return new Routine() {
      @Override
      public Routine step(Cpu cpu) {
        cpu.doing(dealing);
        if (!cpu.loop(bucket < buckets)) {
          return exhausted;
        }
        int source = take(cpu, bucket);
        int target = take(cpu, buckets + bucket++);
        if (!operands.wants(source != Memory.NIL, target != Memory.NIL)) {
          return this;
        }
        dealt.increment();
        return use.handle(source, target, then);
      }
    };
  }

  private int take(Cpu cpu, int index) {
    int head = cpu.load(address + index * Memory.WORD); // MOVE.L (A2)+,D0
    if (!cpu.branch(head == Memory.NIL)) {
      cpu.store(Instruction.STORE_DISPLACED, address + index * Memory.WORD, Memory.NIL);
    }
    return head;
  }
}
