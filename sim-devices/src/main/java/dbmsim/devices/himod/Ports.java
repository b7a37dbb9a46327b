package dbmsim.devices.himod;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import dbmsim.core.model.Simulation;
import dbmsim.devices.m68k.Bus;
import dbmsim.devices.m68k.Memory;
import dbmsim.devices.m68k.MemoryParameters;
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

  static String name(int port) {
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
