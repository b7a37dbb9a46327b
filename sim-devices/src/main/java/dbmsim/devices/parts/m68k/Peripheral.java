package dbmsim.devices.parts.m68k;

/**
 * A device whose registers lie in one processor's address space. Each is a long word, and is read
 * or written in the bus cycle that carries it. Offsets are in bytes from the device's base.
 */
public interface Peripheral {
  int read(int offset);

  void write(int offset, int word);
}
