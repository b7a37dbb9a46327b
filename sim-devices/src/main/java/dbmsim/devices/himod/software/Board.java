package dbmsim.devices.himod.software;

import dbmsim.core.model.Scope;
import dbmsim.devices.parts.dbcp.Coprocessor;
import dbmsim.devices.parts.m68k.Bus;

/** The hardware round the processors, which is the same whatever they run. */
public interface Board {
  /** The host's bus, which also carries every coprocessor dialogue. */
  Bus hosts();

  /** The bus for one more master. */
  Bus next();

  /** Builds coprocessor {@code id}, from 1 to 7, as the next master. */
  Coprocessor coprocessor(Scope scope, int id);
}
