package dbmsim.devices.parts.m68k;

import java.util.Locale;

/** Nothing answered a bus cycle. The master that started it adds where it was. */
public final class BusError extends RuntimeException {
  BusError(int address) {
    super(
        String.format(
            Locale.ROOT, "bus error: address $%08X is outside the memory in use", address));
  }
}
