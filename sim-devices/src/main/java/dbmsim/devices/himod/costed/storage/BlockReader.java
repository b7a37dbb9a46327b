package dbmsim.devices.himod.costed.storage;

import dbmsim.devices.himod.costed.Cpu;
import dbmsim.devices.himod.costed.Instruction;
import dbmsim.devices.himod.costed.Routine;
import dbmsim.devices.himod.storage.HafParameters;
import dbmsim.devices.parts.disk.DiskFile;
import dbmsim.devices.parts.disk.Transfer;
import java.util.ArrayDeque;
import java.util.Deque;

/** The controller's loop over a file. One buffer fills while it works through the other. */
final class BlockReader implements Routine {
  private static final int BUFFERS = HafParameters.READ_BUFFERS;

  /** What is done with each record. It stays in its buffer until {@code next} runs. */
  interface Visitor {
    Routine visit(Cpu cpu, byte[] bytes, int record, Routine next);
  }

  private final DiskFile file;
  private final HafAccounts accounts;
  private final Visitor visitor;
  private final Routine then;
  private final Deque<Transfer> asked = new ArrayDeque<>();
  private final Deque<byte[]> arrived = new ArrayDeque<>();
  private byte[] block = new byte[0];
  private int nextBlock;
  private int at;

  BlockReader(DiskFile file, HafAccounts accounts, Visitor visitor, Routine then) {
    this.file = file;
    this.accounts = accounts;
    this.visitor = visitor;
    this.then = then;
  }

  @Override
  public Routine step(Cpu cpu) {
    if (at < block.length) {
      cpu.doing(accounts.scanning());
      cpu.execute(Instruction.LEA_OR_SHIFT); // LEA width(A0),A0
      cpu.loop(true);
      at += file.width();
      return visitor.visit(cpu, block, at - file.width(), this);
    }
    while (asked.size() < BUFFERS && nextBlock < file.blocks()) {
      int wanted = nextBlock++;
      asked.add(file.transfer(wanted, false, () -> arrived.add(file.block(wanted))));
      file.carrier().submit(asked.getLast());
    }
    if (asked.isEmpty()) {
      return then;
    }
    cpu.doing(accounts.blockWait());
    cpu.sleepUntil(asked.remove()::isDoneFor);
    return awake -> {
      block = arrived.remove();
      at = 0;
      return this;
    };
  }
}
