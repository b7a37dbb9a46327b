package dbmsim.devices;

import dbmsim.core.kernel.Kernel;
import dbmsim.core.model.Part;
import dbmsim.core.model.Scope;
import dbmsim.core.model.Simulation;
import dbmsim.core.param.TextFile;
import dbmsim.core.relation.Relation;
import dbmsim.core.signal.Probe;
import dbmsim.core.signal.Signal;
import dbmsim.core.unit.Delay;
import dbmsim.core.unit.Frequency;
import dbmsim.core.unit.Size;
import dbmsim.core.unit.Unit;
import dbmsim.devices.himod.storage.StagingParameters;
import dbmsim.devices.parts.hash.Mapping;
import dbmsim.devices.parts.hash.RomMethod;
import dbmsim.devices.parts.m68k.Bus;
import dbmsim.devices.parts.m68k.BusParameters;
import dbmsim.devices.parts.m68k.Memory;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** Default parameters and a bare simulation, for testing one block at a time. */
public final class Bench {
  public static final Frequency CLOCK = Frequency.of(20, Unit.MHZ);
  public static final StagingParameters STAGING =
      new StagingParameters(1, 64, cycles(2), Delay.of(9, Unit.NS));

  public final Simulation simulation = new Simulation(CLOCK);
  public final Kernel kernel = simulation.kernel();

  public static Delay cycles(long count) {
    return Delay.of(count, Unit.CYCLES);
  }

  public static Mapping coder(Optional<TextFile> rom) {
    return new Mapping(
        1, OptionalInt.empty(), RomMethod.Numbers.PRIMES, rom, 64, cycles(2), Delay.of(9, Unit.NS));
  }

  /** ROMs with which coder n's address is the low 6 bits of the key's character n. */
  public static Mapping transparentCoder() {
    StringBuilder words = new StringBuilder();
    for (int word = 0; word < 5 * 16 * 64; word++) {
      boolean ownCharacter = word / 1024 == word / 64 % 16;
      words.append(Integer.toHexString(ownCharacter ? (word % 64) << 1 : 0)).append('\n');
    }
    return coder(Optional.of(new TextFile("transparent.hex", words.toString())));
  }

  public Bus bus(int waitStates, boolean burst) {
    Memory memory = new Memory(scope("memory"), Size.of(1, Unit.MIB));
    return new Bus(scope("bus"), new BusParameters(cycles(2), burst), memory, waitStates);
  }

  public Scope scope(String name) {
    return simulation.scope(name);
  }

  /** Runs until no event is left, and gives the time. */
  public long run() {
    kernel.runUntil(Kernel.NEVER);
    return kernel.now();
  }

  public long count(String name) {
    return simulation.counters().stream()
        .filter(counter -> counter.name().equals(name))
        .findFirst()
        .orElseThrow()
        .value();
  }

  public long signalAt(String name, long cycle) {
    Probe probe =
        simulation.signals().stream()
            .filter(signal -> signal.name().equals(name))
            .findFirst()
            .orElseThrow();
    return ((Signal) probe).valueAt(cycle);
  }

  /** The cycles that a part has spent in each state that it has been in. */
  public Map<String, Long> time(String name) {
    Part part =
        simulation.parts().stream()
            .filter(each -> each.name().equals(name))
            .findFirst()
            .orElseThrow();
    Map<String, Long> cycles = new HashMap<>();
    part.states().forEach(state -> cycles.put(state.name(), part.cyclesIn(state, kernel.now())));
    cycles.values().removeIf(count -> count == 0);
    return cycles;
  }

  /** A relation of one text column. */
  public static Relation keys(String... keys) {
    return Relation.ofText(List.of("key"), Arrays.stream(keys).map(List::of).toList());
  }
}
