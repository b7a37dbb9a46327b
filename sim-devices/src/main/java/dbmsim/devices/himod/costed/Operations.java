package dbmsim.devices.himod.costed;

import java.util.Arrays;

/**
 * The timed operations of one step: each a bus access, or none, and the internal clocks after it.
 */
final class Operations {
  /** What an operation does on the bus. */
  enum Kind {
    NONE,
    READ,
    WRITE,
    READ_COPROCESSOR,
    WRITE_COPROCESSOR
  }

  private static final Kind[] KINDS = Kind.values();
  private static final int FIELDS = 4;

  private int[] fields = new int[64 * FIELDS];
  private int end;

  void clear() {
    end = 0;
  }

  int size() {
    return end / FIELDS;
  }

  void access(Kind kind, int address, int data) {
    if (end == fields.length) {
      fields = Arrays.copyOf(fields, 2 * end);
    }
    fields[end] = kind.ordinal();
    fields[end + 1] = address;
    fields[end + 2] = data;
    fields[end + 3] = 0;
    end += FIELDS;
  }

  void compute(int clocks) {
    if (end == 0) {
      access(Kind.NONE, 0, 0);
    }
    fields[end - 1] += clocks;
  }

  Kind kind(int operation) {
    return KINDS[fields[operation * FIELDS]];
  }

  int address(int operation) {
    return fields[operation * FIELDS + 1];
  }

  int data(int operation) {
    return fields[operation * FIELDS + 2];
  }

  int clocksAfter(int operation) {
    return fields[operation * FIELDS + 3];
  }
}
