package dbmsim.devices.parts.m68k;

import dbmsim.devices.parts.m68k.program.Program;
import dbmsim.devices.parts.watch.ProgramWatch;

/** An MC68030 as a {@link ProgramWatch} sees it. */
final class WatchedProcessor implements ProgramWatch.Processor {
  /** MOVEM writes all its registers before it moves the stack pointer. */
  private static final int MOST_PUSHED = 16 * Memory.WORD;

  private final String name;
  private final Core core;
  private final Program program;

  /** Just above the highest stack pointer so far, which is that of the first push. */
  private long stackTop;

  WatchedProcessor(String name, Core core, Program program) {
    this.name = name;
    this.core = core;
    this.program = program;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String state() {
    return core.accounts.state().name();
  }

  @Override
  public String function() {
    return program.functionAt(core.instructionAddress()).orElse("");
  }

  @Override
  public long onStack(int address) {
    long at = Integer.toUnsignedLong(address);
    long bottom = stackPointer() & -Memory.WORD;
    stackTop = Math.max(stackTop, bottom + Memory.WORD);
    return at >= bottom - MOST_PUSHED && at < stackTop ? Math.max(0, at - bottom) : -1;
  }

  private long stackPointer() {
    return Integer.toUnsignedLong(core.registers.get(Registers.SP));
  }
}
