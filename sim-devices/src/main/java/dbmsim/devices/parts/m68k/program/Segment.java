package dbmsim.devices.parts.m68k.program;

/** A stretch of a program's memory: {@code stored} bytes from the file, and zeros after them. */
record Segment(int address, int bytes, int offset, int stored) {
  int end() {
    return address + bytes;
  }

  /** Whether the file gives the {@code length} bytes at this address. */
  boolean stores(int at, int length) {
    return at >= address && at - address <= stored - length;
  }
}
