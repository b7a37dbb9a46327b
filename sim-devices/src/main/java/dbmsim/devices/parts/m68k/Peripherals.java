package dbmsim.devices.parts.m68k;

import static com.google.common.base.Preconditions.checkArgument;
import static dbmsim.devices.parts.m68k.Sizes.LONG;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The devices in one processor's address space. They are not on the shared bus. */
final class Peripherals {
  /** A device and the addresses at which it answers. */
  record Window(int base, int bytes, Peripheral device) {
    /** Gives the long word that holds {@code address}. */
    int read(int address) {
      return device.read((address - base) & -LONG);
    }

    /** Writes bytes within one long word. Its other bytes are written as 0. */
    void write(int address, int size, int value) {
      device.write(
          (address - base) & -LONG, value << Sizes.unusedBits(size + (address & (LONG - 1))));
    }
  }

  private Window[] windows = {};
  private long lowest = Long.MAX_VALUE;
  private long accesses;

  /** A count that grows whenever a device is addressed. */
  long accesses() {
    return accesses;
  }

  void map(int base, int bytes, Peripheral device) {
    checkArgument(base % LONG == 0, "a device's registers must be aligned");
    windows = Arrays.copyOf(windows, windows.length + 1);
    windows[windows.length - 1] = new Window(base, bytes, device);
    lowest = Math.min(lowest, Integer.toUnsignedLong(base));
  }

  /** False for most addresses of memory, which saves a search. */
  boolean mayAnswer(int address) {
    return Integer.toUnsignedLong(address) >= lowest;
  }

  @Nullable Window at(int address) {
    for (Window window : windows) {
      if (Integer.compareUnsigned(address - window.base, window.bytes) < 0) {
        accesses++;
        return window;
      }
    }
    return null;
  }
}
