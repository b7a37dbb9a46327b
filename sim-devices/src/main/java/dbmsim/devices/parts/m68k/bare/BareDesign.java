package dbmsim.devices.parts.m68k.bare;

import dbmsim.core.param.Param;
import dbmsim.core.param.ParameterException;
import dbmsim.core.param.Section;
import dbmsim.core.unit.Frequency;
import dbmsim.devices.parts.m68k.BusParameters;
import dbmsim.devices.parts.m68k.MemoryParameters;

/** The parameters of a {@link BareComputer}, under the keys that HIMOD has for them. */
public record BareDesign(
    @Param(
            value = "20 MHz",
            min = "1 kHz",
            max = "10 GHz",
            doc = "The clock of the processor and the bus.",
            basis = "HIMOD's.")
        Frequency clock,
    @Section("The bus.") BusParameters bus,
    @Section("The memory.") MemoryParameters memory) {

  public BareDesign {
    ParameterException.require(
        memory.ports() == 1, "memory.ports", "must be 1, since a bare processor has one bus");
  }
}
