package dbmsim.devices.parts.m68k;

import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.checkIndex;

import com.google.common.collect.ImmutableMap;
import dbmsim.core.StalledException;
import dbmsim.core.model.Component;
import dbmsim.core.model.Figure;
import dbmsim.core.model.Scope;
import dbmsim.core.model.State;
import dbmsim.devices.parts.m68k.program.Program;
import dbmsim.devices.parts.watch.ProgramWatch;
import org.jspecify.annotations.Nullable;

/**
 * An MC68030 that executes a program from simulated memory, without its MMU.
 *
 * <p>Each instruction is decoded once into {@link Step}s. The processor adds up their times by the
 * manual's tables, and lets the kernel catch up before each bus cycle and each instruction. If
 * another part is due first, or has the bus, it returns to the kernel and later goes on from the
 * same step. docs/mc68030.md says where it differs from the chip.
 */
public final class Mc68030 extends Component {
  private final Program program;
  private final State busWait = waiting("bus_wait", "the bus");
  private final Interrupts interrupts = new Interrupts();
  private final Accounts accounts;
  private final Core core;
  private boolean halted = true;
  private boolean asleep = true;

  public Mc68030(Scope scope, Bus bus, Program program) {
    super(scope);
    this.program = program;
    accounts = new Accounts(kernel, program, busy("running", "executes instructions"));
    accounts.add(idle);
    core = new Core(scope, this, bus, program, accounts);
    scope.profile(this::cyclesByFunction);
    scope.figure(Figure.Kind.PROCESSOR, Registers.VISIBLE);
  }

  /** Counts the code in the section of that state's name, and what it calls, under the state. */
  public void account(State state) {
    accounts.add(state);
  }

  /** Puts a device's registers into this processor's address space. They are never cached. */
  public void map(int base, int bytes, Peripheral device) {
    core.bus.peripherals.map(base, bytes, device);
  }

  /** Connects a line that interrupts at a level from 1 to 7, through a vector from 0 to 255. */
  public void connect(InterruptLine line, int level, int vector) {
    interrupts.connect(line, level, vector);
    line.onChange(
        () -> {
          if (asleep && !halted && interrupts.isPending(core.registers.interruptMask())) {
            wake();
          }
        });
  }

  /** Has the environment serve TRAP #{@code number}, in place of a handler. */
  public void onTrap(int number, Runnable service) {
    core.exceptions.onTrap(number, service);
  }

  /** Numbers 0 to 7 are D0-D7, and 8 to 15 are A0-A7. */
  public int register(int n) {
    return core.registers.get(checkIndex(n, Registers.VISIBLE));
  }

  public void setRegister(int n, int value) {
    core.registers.set(checkIndex(n, Registers.VISIBLE), value);
  }

  /** Starts in this cycle as after a reset: in supervisor mode, interrupts masked, caches off. */
  public void start(int pc) {
    checkState(halted && asleep, "%s is running", name());

    core.reset(pc);
    halted = false;
    wakeAfter(0);
  }

  /** Turns on both caches, their bursts and write allocation, as a boot ROM would. */
  public void enableCaches() {
    core.instructionCache.setControl(Cache.ENABLE | Cache.BURST, 0);
    core.dataCache.setControl(Cache.ENABLE | Cache.BURST | Cache.WRITE_ALLOCATE, 0);
  }

  /** Ends the run as a crash after about this many instructions, not counting those that poll. */
  public void limitInstructions(long most) {
    core.watchdog.limit(most);
  }

  /** Executes nothing after the present instruction. */
  public void halt() {
    if (asleep && !halted) {
      wakeAfter(0);
    }
    halted = true;
  }

  /** What follows tuples through its accesses, if the run has a witness. */
  public @Nullable ProgramWatch watch() {
    return core.watch;
  }

  public boolean isHalted() {
    return halted;
  }

  /** The cycles spent in each function so far, waiting included, but not those of its callees. */
  public ImmutableMap<String, Long> cyclesByFunction() {
    return accounts.cyclesByFunction();
  }

  /** The error for a program that cannot go on. It says where that is, and how it came there. */
  public StalledException crash(String cause) {
    StringBuilder text =
        new StringBuilder(name() + " stopped at cycle " + kernel.now() + ", at ")
            .append(Exceptions.hex(core.instructionAddress()))
            .append(program.functionAt(core.instructionAddress()).map(f -> " in " + f).orElse(""))
            .append(" of " + program.name() + ": " + cause + ".\nIts last instructions:");
    for (int address : core.history()) {
      text.append("\n  " + Exceptions.hex(address) + "  " + program.describe(address));
    }
    return new StalledException(text.toString());
  }

  @Override
  protected boolean isClocked() {
    return true;
  }

  @Override
  protected void fire() {
    if (asleep) {
      asleep = false;
      core.time.drain(kernel.now());
    }
    boolean goOn = true;
    while (goOn) {
      goOn = core.finishInstruction() && betweenInstructions();
    }
  }

  /** Works until {@code cycle}, and says whether that has come without a return to the kernel. */
  boolean workUntil(long cycle) {
    return cycle <= kernel.now() || runOn(accounts.state(), cycle - kernel.now());
  }

  boolean awaitBus(long cycles) {
    return runOn(busWait, cycles);
  }

  Core core() {
    return core;
  }

  private boolean betweenInstructions() {
    boolean resting = halted || core.stopped;
    if (resting) {
      core.time.drain(core.cycles.freeAt());
    } else if (!interrupts.isPending(core.registers.interruptMask())) {
      core.runUnseen();
    }
    if (!core.cycles.reach(core.time.sequencerFree())) {
      return false;
    }
    core.registers.show();
    if (resting || core.isTraced() || interrupts.isPending(core.registers.interruptMask())) {
      return breakOff();
    }
    core.beginInstruction();
    return true;
  }

  /** Takes an exception or rests, in place of the next instruction. */
  private boolean breakOff() {
    if (halted) {
      accounts.halt();
      return rest(idle);
    } else if (core.isTraced()) {
      core.cancelTrace();
      core.exceptions.after(Exceptions.TRACE);
    } else if (interrupts.isPending(core.registers.interruptMask())) {
      core.exceptions.interrupt(interrupts.level(), interrupts.acknowledge());
    } else {
      return rest(accounts.state().kind() == State.Kind.BUSY ? idle : accounts.state());
    }
    core.stopped = false;
    return true;
  }

  private boolean rest(State state) {
    asleep = true;
    sleep(state);
    return false;
  }
}
