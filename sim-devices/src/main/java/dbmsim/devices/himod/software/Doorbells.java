package dbmsim.devices.himod.software;

import dbmsim.devices.parts.m68k.InterruptLine;
import dbmsim.devices.parts.m68k.Memory;
import dbmsim.devices.parts.m68k.Peripheral;
import java.util.Map;
import java.util.TreeMap;

/**
 * The latches by which the host and the merge processors interrupt each other. Each processor sees
 * them as three registers of its own: {@code struct doorbell} in mergers.c.
 */
final class Doorbells {
  /** The host's bit. Merge processor n has bit n. */
  static final int HOST = 16;

  private static final int BASE = 0xFFFF8100;
  private static final int LISTEN = 0;
  private static final int RING = 2 * Memory.WORD;

  /** The one that seven back-ends leave free. */
  private static final int LINE = 7;

  private final Map<Integer, InterruptLine> lines = new TreeMap<>();
  private int listening;

  /** Gives a processor the bell of a bit. */
  void connect(Firmware firmware, int bit) {
    InterruptLine line = firmware.line(LINE);
    lines.put(bit, line);
    firmware.processor().map(BASE, RING + Memory.WORD, new Bell(1 << bit, line));
  }

  private void ring(int bits) {
    int rung = bits & listening;
    listening &= ~rung;
    if (rung != 0) {
      lines.forEach(
          (bit, line) -> {
            if ((rung >> bit & 1) != 0) {
              line.set(true);
            }
          });
    }
  }

  private final class Bell implements Peripheral {
    private final int mask;
    private final InterruptLine line;

    Bell(int mask, InterruptLine line) {
      this.mask = mask;
      this.line = line;
    }

    @Override
    public int read(int offset) {
      return listening;
    }

    @Override
    public void write(int offset, int word) {
      if (offset == LISTEN) {
        listening = word == 0 ? listening & ~mask : listening | mask;
        line.set(false);
      } else if (offset == RING) {
        ring(word);
      }
    }
  }
}
