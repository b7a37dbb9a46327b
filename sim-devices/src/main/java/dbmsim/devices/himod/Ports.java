package dbmsim.devices.himod;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import dbmsim.core.machine.Diagram;
import dbmsim.core.model.Simulation;
import dbmsim.devices.parts.m68k.Bus;
import dbmsim.devices.parts.m68k.Memory;
import dbmsim.devices.parts.m68k.MemoryParameters;
import java.util.stream.IntStream;

/** A bus for each port of main memory. Masters are dealt to them in turn, after the host. */
final class Ports {
  private final ImmutableList<Bus> buses;
  private int dealt;

  Ports(Simulation simulation, HimodDesign design, Memory memory) {
    MemoryParameters parameters = design.memory();
    buses =
        IntStream.range(0, parameters.ports())
            .mapToObj(
                n ->
                    new Bus(
                        simulation.scope(name(n)), design.bus(), memory, parameters.waitStates()))
            .collect(toImmutableList());
  }

  static Diagram.Tier tier(int ports) {
    if (ports == 1) {
      return Diagram.Tier.of(Diagram.Shape.BUS, "Bus", Diagram.Block.of(name(0), "32 bits"));
    }
    ImmutableList<Diagram.Unit> units =
        IntStream.range(0, ports)
            .mapToObj(port -> new Diagram.Unit(name(port), name(port), ImmutableList.of()))
            .collect(toImmutableList());
    return Diagram.Tier.of(
        Diagram.Shape.BUS, "Buses", new Diagram.Block("ports", "each master has one", units));
  }

  private static String name(int port) {
    return port == 0 ? "bus" : "bus" + port;
  }

  /** The host's bus, which also carries every coprocessor dialogue. */
  Bus hosts() {
    return buses.get(0);
  }

  /** The bus for one more master. */
  Bus next() {
    return buses.get(++dealt % buses.size());
  }
}
