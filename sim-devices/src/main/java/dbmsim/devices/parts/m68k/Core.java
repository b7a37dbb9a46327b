package dbmsim.devices.parts.m68k;

import static dbmsim.devices.parts.m68k.Registers.SP;
import static dbmsim.devices.parts.m68k.Sizes.LONG;
import static dbmsim.devices.parts.m68k.Sizes.WORD;

import com.google.common.collect.ImmutableList;
import dbmsim.core.kernel.Kernel;
import dbmsim.core.model.Scope;
import dbmsim.devices.parts.m68k.program.Program;
import dbmsim.devices.parts.watch.Places;
import dbmsim.devices.parts.watch.ProgramWatch;
import org.jspecify.annotations.Nullable;

/** The sequencer, which runs the steps of one instruction after another, and all that they use. */
final class Core {
  private static final int REMEMBERED = 8;
  private static final int NO_ADDRESS = -1;

  /** More than any inward instruction takes in the cache. */
  private static final int LONGEST_INWARD = 80;

  final Registers registers;
  final Overlap time = new Overlap();
  final Cache instructionCache = new Cache();
  final Cache dataCache = new Cache();
  final Accounts accounts;
  final DecodedCode code;
  final BusCycles cycles;
  final BusController bus;
  final Exceptions exceptions;
  final Watchdog watchdog;

  /** Null unless the run has a witness. */
  final @Nullable ProgramWatch watch;

  /** Whether STOP has been executed, and no exception has come since. */
  boolean stopped;

  private final Kernel kernel;

  private final int[] latestAddresses = new int[REMEMBERED];
  private long begun;
  private long missed;
  private Step[] steps = {};
  private int nextStep;
  private int instructionAddress;
  private int instructionEnd;
  private int pc;
  private int traceMode;
  private int toFetch;
  private boolean fetching;
  private boolean hasMissed;

  /** The long word in the cache holding register, which serves even while the cache is off. */
  private int held = NO_ADDRESS;

  Core(Scope scope, Mc68030 processor, Bus systemBus, Program program, Accounts accounts) {
    this.accounts = accounts;
    kernel = scope.kernel();
    registers = new Registers(scope, program.notation());
    scope.counter("instructions", "instructions", "Instructions executed.", () -> begun);
    scope.counter(
        "instruction_cache_hits",
        "instructions",
        "Instructions that were at hand without a fetch of their own.",
        () -> begun - missed);
    scope.counter(
        "instruction_cache_misses",
        "instructions",
        "Instructions that had to be fetched from memory.",
        () -> missed);
    WatchedProcessor watched = new WatchedProcessor(scope.path(), this, program);
    Places places = systemBus.memory().places();
    watch =
        places == null
            ? null
            : new ProgramWatch(watched, places, systemBus.memory(), /* compiled= */ true);
    code = new DecodedCode(systemBus.memory(), instructionCache, accounts);
    cycles = new BusCycles(scope, processor, this, systemBus);
    bus = new BusController(scope, processor, this, systemBus, cycles);
    watchdog = new Watchdog(processor, scope.kernel(), systemBus);
    exceptions = new Exceptions(processor, this, systemBus.memory());
  }

  void reset(int address) {
    registers.setStatus(Registers.SUPERVISOR | Registers.INTERRUPT_MASK);
    registers.vectorBase = 0;
    instructionCache.reset();
    dataCache.reset();
    stopped = false;
    traceMode = 0;
    held = NO_ADDRESS;
    instructionAddress = address;
    pc = address;
  }

  /**
   * Runs the remaining steps, and their accesses.
   *
   * @return false if the processor must return to the kernel, and go on when it fires
   */
  boolean finishInstruction() {
    while (true) {
      if (bus.isBusy() && !bus.serve()) {
        return false;
      } else if (nextStep < steps.length) {
        steps[nextStep++].run(this);
      } else if (fetching) {
        fetch();
      } else {
        return true;
      }
    }
  }

  void beginInstruction() {
    watchdog.beforeInstruction(this);
    Instruction instruction = code.at(pc);
    instructionAddress = pc;
    latestAddresses[(int) begun++ & (REMEMBERED - 1)] = pc;
    registers.showPc(pc);
    accounts.run(instruction.function);
    traceMode = registers.status() & Registers.TRACE;
    if (instructionCache.holds(pc, instruction.end)) {
      time.beginInstruction(true);
      execute(instruction);
    } else {
      beginFetching();
    }
  }

  /**
   * Executes the instructions ahead that stay within the processor and its caches, for as long as
   * no other part is due and nobody looks. It leaves out only what could not be seen: the kernel's
   * time and the signals between them. No interrupt may be pending.
   */
  void runUnseen() {
    long due = kernel.nextDue();
    long watched = kernel.unwatchedUntil() - LONGEST_INWARD;
    int most =
        watch == null && (traceMode | (registers.status() & Registers.TRACE)) == 0
            ? watchdog.unwatched()
            : 0;
    int count = 0;
    long latest = 0;
    for (; count < most && time.sequencerFree() < due && time.end() < watched; count++) {
      Instruction next = code.known(pc);
      if (next == null || !next.isInward || !isAtHand(next)) {
        break;
      }
      latest = time.sequencerFree();
      latestAddresses[(int) begun++ & (REMEMBERED - 1)] = pc;
      instructionAddress = pc;
      instructionEnd = next.end;
      pc = next.end;
      time.beginInstruction(true);
      for (Step step : next.steps) {
        step.run(this);
      }
    }
    if (count > 0) {
      watchdog.skip(count);
      registers.showPc(instructionAddress);
      // Events of one cycle fire in the order of their scheduling, so the next wait must begin
      // here.
      if (time.sequencerFree() >= due) {
        cycles.reach(latest);
      }
    }
  }

  private boolean isAtHand(Instruction next) {
    return accounts.isIn(next.function)
        && instructionCache.holds(next.address, next.end)
        && (next.operand == null || bus.hits(next.operand.peek(registers), next.operandSize));
  }

  private void beginFetching() {
    time.beginInstruction(instructionCache.isEnabled());
    if (pc != instructionEnd || (pc & WORD) == 0) {
      held = NO_ADDRESS;
    }
    toFetch = pc & -LONG;
    hasMissed = false;
    fetching = true;
  }

  /** Whether the instruction that has just ended is to be followed by a trace exception. */
  boolean isTraced() {
    return traceMode != 0 && (traceMode != Registers.TRACE_JUMPS || pc != instructionEnd);
  }

  void cancelTrace() {
    traceMode = 0;
  }

  int instructionAddress() {
    return instructionAddress;
  }

  /** The address of the next instruction. */
  int pc() {
    return pc;
  }

  void jump(int address) {
    pc = address;
  }

  /** Drops the remaining steps in favour of others. */
  void continueWith(Step[] others) {
    steps = others;
    nextStep = 0;
    fetching = false;
  }

  void skipRemainingSteps() {
    nextStep = steps.length;
  }

  /** Has the present step run again, once its access is over. */
  void repeatStep() {
    nextStep--;
  }

  /** Reads within an operation. */
  void read(int address, int size, int latch) {
    bus.read(BusController.Access.READ, address, size, latch);
  }

  void push(int longWord) {
    bus.write(registers.add(SP, -LONG), LONG, longWord);
  }

  /** The addresses of the latest instructions, the present one last. */
  ImmutableList<Integer> history() {
    ImmutableList.Builder<Integer> addresses = ImmutableList.builder();
    for (long i = Math.max(0, begun - REMEMBERED); i < begun; i++) {
      addresses.add(latestAddresses[(int) (i % REMEMBERED)]);
    }
    return addresses.build();
  }

  /** Looks the instruction up anew each time, since a fetch may show that it has changed. */
  private void fetch() {
    Instruction instruction = code.at(pc);
    for (; toFetch - instruction.end < 0; toFetch += LONG) {
      boolean atHand = toFetch == held || instructionCache.holds(toFetch);
      held = toFetch;
      if (!atHand) {
        bus.fetch(toFetch);
        toFetch += LONG;
        return;
      }
    }
    execute(instruction);
  }

  /** The instruction has taken a bus cycle to fetch. */
  void countFetch() {
    time.prefetch();
    if (!hasMissed) {
      hasMissed = true;
      missed++;
    }
  }

  private void execute(Instruction instruction) {
    instructionEnd = instruction.end;
    pc = instruction.end;
    continueWith(instruction.steps);
  }
}
