package dbmsim.devices.himod.software;

import com.google.common.collect.Iterables;
import dbmsim.core.model.Simulation;
import dbmsim.core.plan.Step;
import dbmsim.devices.parts.m68k.Mc68030;
import dbmsim.devices.parts.watch.Agenda;
import dbmsim.devices.parts.watch.ProgramWatch;

/** What a run's witness must know of the firmware. */
public final class Watching {
  private Watching() {}

  /** Lets the watches of all processors, if they have any, see which operator the host is at. */
  public static void begin(Step plan, Simulation simulation, MachineImage hosts) {
    Agenda agenda = new Agenda(plan, hosts::groupingsDone);
    for (Mc68030 processor : Iterables.filter(simulation.parts(), Mc68030.class)) {
      ProgramWatch watch = processor.watch();
      if (watch != null) {
        watch.places().keepTo(agenda);
      }
    }
  }
}
