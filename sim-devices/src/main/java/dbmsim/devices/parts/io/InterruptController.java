package dbmsim.devices.parts.io;

import dbmsim.devices.parts.m68k.InterruptLine;
import dbmsim.devices.parts.m68k.Peripheral;

/**
 * Gathers the signals of a processor's devices onto one interrupt line, which is up while an
 * enabled one is. The first register shows the signals and the second enables them, a bit for each.
 */
public final class InterruptController implements Peripheral {
  private static final int RAISED = 0;

  private final InterruptLine line;
  private int raised;
  private int enabled;

  public InterruptController(InterruptLine line) {
    this.line = line;
  }

  /** The wire for one device's signal. */
  public final class Input {
    private final int mask;

    private Input(int bit) {
      mask = 1 << bit;
    }

    void set(boolean high) {
      raised = high ? raised | mask : raised & ~mask;
      drive();
    }
  }

  public Input input(int bit) {
    return new Input(bit);
  }

  @Override
  public int read(int offset) {
    return offset == RAISED ? raised : enabled;
  }

  @Override
  public void write(int offset, int word) {
    if (offset != RAISED) {
      enabled = word;
      drive();
    }
  }

  private void drive() {
    line.set((raised & enabled) != 0);
  }
}
