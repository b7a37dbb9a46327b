package dbmsim.devices.himod.costed;

import dbmsim.core.StalledException;
import dbmsim.core.model.Component;
import dbmsim.core.model.Scope;
import dbmsim.core.model.State;
import dbmsim.devices.parts.m68k.Bus;
import dbmsim.devices.parts.m68k.BusError;
import dbmsim.devices.parts.m68k.Memory;
import dbmsim.devices.parts.watch.Places;
import dbmsim.devices.parts.watch.ProgramWatch;
import org.jspecify.annotations.Nullable;

/**
 * An MC68030. It runs a program one {@link Routine} step at a time, and plays each step's clocks
 * and bus cycles before it takes the next, so it contends for the bus word by word.
 */
public final class CostedProcessor extends Component {
  private final Bus bus;
  private final Bus.Master master;
  private final Cpu cpu;
  private final Operations operations;
  private final State busWait;
  private final @Nullable ProgramWatch watch;

  private Routine routine = Routine.HALT;
  private int playing;
  private boolean granted;

  public CostedProcessor(Scope scope, Bus bus) {
    super(scope);
    this.bus = bus;
    master = bus.master(scope.path());
    busWait = waiting("bus_wait", "the bus");

    cpu = new Cpu(bus.memory(), idle);
    operations = cpu.operations;
    Places places = bus.memory().places();
    watch =
        places == null
            ? null
            : new ProgramWatch(new Watched(), places, bus.memory(), /* compiled= */ false);
  }

  public Memory memory() {
    return bus.memory();
  }

  /** Starts a program in this cycle. */
  public void start(Routine program) {
    routine = program;
    wakeAfter(0);
  }

  /** Whether it sleeps on a condition, and nothing has woken it yet. */
  boolean isAsleep() {
    return cpu.awaited != null && !isPending();
  }

  public boolean isHalted() {
    return routine == Routine.HALT && playing == operations.size() && !isPending();
  }

  @Override
  protected boolean isClocked() {
    return true;
  }

  @Override
  protected void fire() {
    try {
      boolean goOn = true;
      while (goOn) {
        goOn = playing < operations.size() ? play() : nextStep();
      }
    } catch (BusError e) {
      throw new StalledException(
          name() + " stopped at cycle " + kernel.now() + ": " + e.getMessage());
    }
  }

  private boolean nextStep() {
    if (cpu.awaited != null && !cpu.awaited.test(this)) {
      sleep(cpu.state);
      return false;
    }
    cpu.awaited = null;
    if (routine == Routine.HALT) {
      sleep(idle);
      return false;
    }
    operations.clear();
    playing = 0;
    routine = routine.step(cpu);
    if (operations.size() == 0) {
      kernel.countTurn(this);
    }
    return true;
  }

  private boolean play() {
    Operations.Kind kind = operations.kind(playing);
    if (kind == Operations.Kind.NONE) {
      return runOn(cpu.state, operations.clocksAfter(playing++));
    }
    int address = operations.address(playing);
    boolean toMemory = kind == Operations.Kind.READ || kind == Operations.Kind.WRITE;
    int clocks = toMemory ? bus.firstWordClocks() : Bus.coprocessorClocks(address);
    if (!granted) {
      long wait = master.request(clocks);
      if (wait > 0) {
        granted = true;
        return runOn(busWait, wait);
      }
    }
    granted = false;
    master.take();
    if (toMemory) {
      bus.drive(address, operations.data(playing), kind == Operations.Kind.READ);
      if (watch != null && kind == Operations.Kind.READ) {
        watch.read(address);
      } else if (watch != null) {
        watch.wrote(address, operations.data(playing));
      }
    } else if (kind == Operations.Kind.READ_COPROCESSOR) {
      cpu.answer = bus.readCoprocessor(address);
    } else {
      bus.writeCoprocessor(address, operations.data(playing));
    }
    return runOn(cpu.state, (long) clocks + operations.clocksAfter(playing++));
  }

  /** Its routines have neither names nor a stack. */
  private final class Watched implements ProgramWatch.Processor {
    @Override
    public String name() {
      return CostedProcessor.this.name();
    }

    @Override
    public String state() {
      return cpu.state.name();
    }

    @Override
    public String function() {
      return "";
    }

    @Override
    public long onStack(int address) {
      return -1;
    }
  }
}
