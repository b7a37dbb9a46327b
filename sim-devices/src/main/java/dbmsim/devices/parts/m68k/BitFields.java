package dbmsim.devices.parts.m68k;

import static dbmsim.devices.parts.m68k.Registers.ADDRESS;
import static dbmsim.devices.parts.m68k.Registers.SOURCE;
import static dbmsim.devices.parts.m68k.Sizes.LONG;

/**
 * A bit field instruction. A field has 1 to 32 bits, and its offset counts from the most
 * significant bit. In a register it wraps around; in memory it touches up to five bytes.
 */
final class BitFields {
  /** In the order of their encodings, with their clocks: in a register, in 4 bytes, in 5 bytes. */
  private enum Kind {
    BFTST(8, 10, 14),
    BFEXTU(10, 12, 18),
    BFCHG(14, 14, 22),
    BFEXTS(10, 12, 18),
    BFCLR(14, 14, 22),
    BFFFO(20, 22, 28),
    BFSET(14, 14, 22),
    BFINS(12, 12, 18);

    private final int inRegister;
    private final int inFourBytes;
    private final int inFiveBytes;

    Kind(int inRegister, int inFourBytes, int inFiveBytes) {
      this.inRegister = inRegister;
      this.inFourBytes = inFourBytes;
      this.inFiveBytes = inFiveBytes;
    }

    boolean writes() {
      return this == BFCHG || this == BFCLR || this == BFSET || this == BFINS;
    }
  }

  private final Kind kind;
  private final int register;
  private final Operand offset;
  private final Operand width;

  private BitFields(Kind kind, int extension) {
    this.kind = kind;
    register = (extension >> 12) & 7;
    offset = parameter(extension >> 6);
    width = parameter(extension);
  }

  static void define(InstructionSet set) {
    for (Kind kind : Kind.values()) {
      set.add(
          "1110" + Integer.toBinaryString(8 + kind.ordinal()) + "11 ......",
          Mode.with(kind.writes() ? Mode.CONTROL_ALTERABLE : Mode.CONTROL, Mode.DATA_REGISTER),
          d -> new BitFields(kind, d.word()).decode(d));
    }
  }

  private static Operand parameter(int bits) {
    return (bits & 0x20) == 0
        ? Operand.immediate(LONG, bits & 31)
        : Operand.inRegister(LONG, bits & 7);
  }

  private void decode(Decoding d) {
    if (d.mode() == Mode.DATA_REGISTER) {
      int holder = d.lowerRegister();
      d.time(Timing.of(kind.inRegister, kind.inRegister)).step(c -> inRegister(c, holder));
      return;
    }
    Operand base = d.operand(AddressTiming.CIEA, LONG);
    d.time(Timing.of(6, kind.inFourBytes)).access(c -> read(c, base));
    if (kind.writes()) {
      d.access(c -> c.bus.write(c.registers.get(ADDRESS), bytes(c), inMemory(c)));
    } else {
      d.step(this::inMemory);
    }
  }

  private void inRegister(Core c, int holder) {
    int start = offset.value(c) & 31;
    int turned = Integer.rotateLeft(c.registers.get(holder), start);
    int changed = (int) operate(c, turned, Integer.SIZE - width(c), start);
    if (kind.writes()) {
      c.registers.set(holder, Integer.rotateRight(changed, start));
    }
  }

  private void read(Core c, Operand base) {
    c.registers.set(ADDRESS, base.address(c) + (offset.value(c) >> 3));
    if (bytes(c) > LONG) {
      int furtherCycles = kind.writes() ? 2 : 1;
      c.time.add(kind.inFiveBytes - kind.inFourBytes - furtherCycles * Bus.MEMORY_CLOCKS);
    }
    c.read(c.registers.get(ADDRESS), bytes(c), SOURCE);
  }

  private long inMemory(Core c) {
    int below = Byte.SIZE * bytes(c) - (offset.value(c) & 7) - width(c);
    return operate(c, c.bus.wideData(), below, offset.value(c));
  }

  /** Works on the field that has {@code below} bits under it, and gives {@code bits} as changed. */
  private long operate(Core c, long bits, int below, int start) {
    Registers r = c.registers;
    int unused = Integer.SIZE - width(c);
    long mask = Integer.toUnsignedLong(-1 >>> unused) << below;
    int atTop =
        r.test(LONG, (kind == Kind.BFINS ? r.get(register) : (int) (bits >> below)) << unused);
    switch (kind) {
      case BFEXTU -> r.set(register, atTop >>> unused);
      case BFEXTS -> r.set(register, atTop >> unused);
      case BFFFO ->
          r.set(register, start + Math.min(Integer.numberOfLeadingZeros(atTop), width(c)));
      default -> {}
    }
    return switch (kind) {
      case BFCHG -> bits ^ mask;
      case BFCLR -> bits & ~mask;
      case BFSET -> bits | mask;
      case BFINS -> (bits & ~mask) | (((long) r.get(register) << below) & mask);
      default -> bits;
    };
  }

  private int width(Core c) {
    return ((width.value(c) - 1) & 31) + 1;
  }

  private int bytes(Core c) {
    return ((offset.value(c) & 7) + width(c) + 7) / Byte.SIZE;
  }
}
