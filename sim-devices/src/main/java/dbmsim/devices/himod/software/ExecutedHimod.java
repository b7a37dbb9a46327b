package dbmsim.devices.himod.software;

import dbmsim.core.machine.Hardware;
import dbmsim.core.machine.Machine;
import dbmsim.core.model.Scope;
import dbmsim.core.model.Simulation;
import dbmsim.core.plan.Step;
import dbmsim.devices.parts.m68k.program.Program;
import java.util.Optional;

/** HIMOD's processors, running a program. Relations in main memory are linked lists. */
public final class ExecutedHimod implements Hardware {
  private final Simulation simulation;
  private final MachineImage image;
  private final Firmware host;
  private final RunningQuery.Grouper grouper;
  private final Optional<HostDisks> disks;

  /** The crew matters only if the method is to use back-ends. */
  public ExecutedHimod(
      Simulation simulation,
      Board board,
      Program program,
      MachineImage.Settings settings,
      Crew crew,
      Optional<HostDisks.Settings> diskSettings) {
    this.simulation = simulation;
    image = new MachineImage(program, board.hosts().memory(), settings);
    Scope scope = simulation.scope("host");
    host = new Firmware(scope, board.hosts(), image, Firmware.Role.HOST, 0);
    host.runsOperators();
    if (settings.method() == MachineImage.Method.SORT_MERGE) {
      host.sorts("host.algorithm");
    } else {
      host.sorts();
    }
    if (settings.method() == MachineImage.Method.BACKENDS) {
      grouper =
          new BackendSet(scope, host, board, crew, settings.buckets(), diskSettings.isPresent());
    } else {
      String place = "on the host, " + workAlone(settings.method());
      grouper = () -> place;
    }
    disks = diskSettings.map(each -> new HostDisks(scope, host, board, each));
  }

  @Override
  public Machine start(Step plan) {
    InstructionLimit.impose(plan, simulation);
    Watching.begin(plan, simulation, image);
    if (disks.isPresent()) {
      return disks.get().start(plan, host, grouper);
    }
    return new RunningQuery(
        PlanImage.write(plan, image.memory(), PlanImage.Relations.IN_MEMORY), host, grouper);
  }

  /** Declares the states of one of the host's own methods, and says how it works. */
  private String workAlone(MachineImage.Method method) {
    host.waiting("backend_wait", "the back-end to find a group");
    return switch (method) {
      case NESTED_LOOP -> "by nested loop";
      case SORT_MERGE -> "by sort-merge";
      case HASH -> {
        host.busy("hashing", "builds and probes a hash table", "host.algorithm");
        yield "by hashing";
      }
      case SHIN -> {
        host.filters();
        yield "by Shin's algorithm";
      }
      case BACKENDS, STORAGE -> throw new IllegalArgumentException(method + " needs other parts");
    };
  }
}
