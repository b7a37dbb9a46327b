package dbmsim.devices.himod.costed;

import dbmsim.core.model.Component;
import dbmsim.core.model.State;
import dbmsim.devices.parts.m68k.Bus;
import dbmsim.devices.parts.m68k.Memory;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The instructions that a {@link Routine} is written in. Each call acts on memory at once and notes
 * the clocks and bus cycles that it takes, which the {@link CostedProcessor} plays before the next
 * step.
 */
public final class Cpu {
  private final Memory memory;
  private final int stack;
  private final State idle;
  final Operations operations = new Operations();
  State state;
  int answer;
  @Nullable Predicate<Component> awaited;

  Cpu(Memory memory, State idle) {
    this.memory = memory;
    this.idle = idle;
    state = idle;
    stack = memory.allocate(3L * Memory.WORD);
  }

  /** Untimed access, for bytes that the routine has paid to bring into registers. */
  public Memory memory() {
    return memory;
  }

  /** Accounts this step, and those after it, to {@code newState}. */
  public void doing(State newState) {
    state = newState;
  }

  /** An instruction that does not touch memory. */
  public void execute(Instruction instruction) {
    operations.compute(instruction.clocks());
  }

  public void execute(Instruction instruction, int times) {
    operations.compute(instruction.clocks() * times);
  }

  /** Stands still while a device that it has started takes so many clocks. */
  public void stall(int clocks) {
    operations.compute(clocks);
  }

  /** Bcc. Gives {@code taken}, so that it can stand in an {@code if}. */
  public boolean branch(boolean taken) {
    execute(taken ? Instruction.BRANCH_TAKEN : Instruction.BRANCH_NOT_TAKEN);
    return taken;
  }

  /** A register test or comparison, and Bcc. */
  public boolean testAndBranch(boolean taken) {
    execute(Instruction.REGISTER);
    return branch(taken);
  }

  /** DBcc. Gives {@code again}. */
  public boolean loop(boolean again) {
    execute(again ? Instruction.LOOP_AGAIN : Instruction.LOOP_EXPIRED);
    return again;
  }

  /** MOVE.L (An),Dn. */
  public int load(int address) {
    return load(Instruction.LOAD, address);
  }

  /** One of the loads. */
  public int load(Instruction instruction, int address) {
    operations.compute(instruction.clocks() - Bus.MEMORY_CLOCKS);
    return read(address);
  }

  /** MOVE.L Dn,(An). */
  public void store(int address, int word) {
    store(Instruction.STORE, address, word);
  }

  /** One of the stores. */
  public void store(Instruction instruction, int address, int word) {
    operations.compute(instruction.clocks() - Bus.MEMORY_CLOCKS);
    write(address, word);
  }

  /**
   * A run of MOVE.L (An)+,(An)+, unrolled since a record's length is known when the query is
   * compiled.
   */
  public void copy(int from, int to, int bytes) {
    for (int done = 0; done < bytes; done += Memory.WORD) {
      operations.compute(Instruction.COPY.clocks() - 2 * Bus.MEMORY_CLOCKS);
      write(to + done, read(from + done));
    }
  }

  /**
   * Sleeps at the end of this step until {@code ready} holds. When it does not, it must arrange for
   * the processor, which it is given, to be woken.
   */
  public void sleepUntil(Predicate<Component> ready) {
    awaited = ready;
  }

  /** Like {@link #sleepUntil}, for a processor that has no work. */
  void idleUntil(Predicate<Component> ready) {
    doing(idle);
    sleepUntil(ready);
  }

  /**
   * Takes an interrupt: stacks a two-word frame and reads the vector. The handler drops the frame.
   */
  public void takeInterrupt() {
    operations.compute(Instruction.INTERRUPT.clocks() - 3 * Bus.MEMORY_CLOCKS);
    write(stack, 0);
    write(stack + Memory.WORD, 0);
    read(stack + 2 * Memory.WORD);
    execute(Instruction.REGISTER); // ADDQ.L #8,SP
  }

  void writeCoprocessor(int address, int word) {
    operations.access(Operations.Kind.WRITE_COPROCESSOR, address, word);
  }

  /** The word comes when the cycle is played, so the next step finds it in {@link #answer}. */
  void readCoprocessor(int address) {
    operations.access(Operations.Kind.READ_COPROCESSOR, address, 0);
  }

  int read(int address) {
    int word = memory.read(address);
    operations.access(Operations.Kind.READ, address, word);
    return word;
  }

  void write(int address, int word) {
    memory.write(address, word);
    operations.access(Operations.Kind.WRITE, address, word);
  }
}
