package dbmsim.devices.parts.m68k;

import static dbmsim.devices.parts.m68k.Registers.ADDRESS;
import static dbmsim.devices.parts.m68k.Registers.POINTER;
import static dbmsim.devices.parts.m68k.Registers.ZERO;
import static dbmsim.devices.parts.m68k.Sizes.BYTE;
import static dbmsim.devices.parts.m68k.Sizes.LONG;
import static dbmsim.devices.parts.m68k.Sizes.WORD;

/**
 * Decodes an effective address (MC68030 User's Manual, section 2.4). It takes the extension words,
 * and adds the time and the steps of the address part to the instruction.
 */
final class AddressingModes {
  private static final int FULL_FORMAT = 0x100;
  private static final int SUPPRESS_BASE = 0x80;
  private static final int SUPPRESS_INDEX = 0x40;
  private static final int POSTINDEXED = 0x4;

  private AddressingModes() {}

  /** Decodes the six bits of {@code field}. An operand in memory is fetched into {@code latch}. */
  static Operand decode(Decoding d, int field, int size, AddressTiming column, int latch) {
    Mode mode = Mode.of(field);
    if (mode == Mode.RESERVED || (mode == Mode.ADDRESS_REGISTER && size == BYTE)) {
      d.markIllegal();
    }
    if (mode != Mode.INDEXED && mode != Mode.PC_INDEXED) {
      column.of(mode, size).ifPresent(d::time);
    }
    if (mode == Mode.IMMEDIATE) {
      return d.immediate(size);
    } else if (mode == Mode.DATA_REGISTER || mode == Mode.ADDRESS_REGISTER) {
      return Operand.inRegister(size, field);
    }
    Address location = locate(d, mode, Registers.A0 + (field & 7), size, column);
    Operand operand = new Operand(size, latch, 0, location);
    if (column.fetches()) {
      read(d, BusController.Access.OPERAND, location, size, latch);
      d.fetches(operand);
    }
    return operand;
  }

  /** An operand without extension words, whose time is part of the operation's. */
  static Operand untimed(Decoding d, int field, int size, int latch) {
    Mode mode = Mode.of(field);
    return mode == Mode.DATA_REGISTER
        ? Operand.inRegister(size, field)
        : new Operand(
            size, latch, 0, locate(d, mode, Registers.A0 + (field & 7), size, AddressTiming.CEA));
  }

  /** Like {@link #untimed}, and reads the operand if it is in memory. */
  static Operand readInOperation(Decoding d, int field, int size, int latch) {
    Operand operand = untimed(d, field, size, latch);
    Address location = operand.location();
    if (location != null) {
      read(d, BusController.Access.READ, location, size, latch);
    }
    return operand;
  }

  private static void read(
      Decoding d, BusController.Access access, Address location, int size, int latch) {
    d.access(
        c -> {
          int address = location.evaluate(c.registers);
          c.registers.set(ADDRESS, address);
          c.bus.read(access, address, size, latch);
        });
  }

  private static Address locate(
      Decoding d, Mode mode, int register, int size, AddressTiming column) {
    return switch (mode) {
      case POSTINCREMENT -> Address.postincrement(register, size);
      case PREDECREMENT -> Address.predecrement(register, size);
      case DISPLACEMENT -> Address.of(register, d.signed(WORD));
      case INDEXED -> indexed(d, register, 0, column);
      case ABSOLUTE_SHORT -> Address.of(ZERO, d.signed(WORD));
      case ABSOLUTE_LONG -> Address.of(ZERO, d.signed(LONG));
      case PC_DISPLACEMENT -> Address.of(ZERO, d.position() + d.signed(WORD));
      case PC_INDEXED -> indexed(d, ZERO, d.position(), column);
      default -> Address.of(register, 0);
    };
  }

  private static Address indexed(Decoding d, int register, int pc, AddressTiming column) {
    int extension = d.word();
    if ((extension & FULL_FORMAT) == 0) {
      column.of(Mode.INDEXED, LONG).ifPresent(d::time);
      return Address.of(register, pc + (byte) extension).indexedBy(extension);
    }
    int baseSize = (extension >> 4) & 3;
    int outerSize = extension & 3;
    boolean hasIndex = (extension & SUPPRESS_INDEX) == 0;
    boolean postindexed = (extension & POSTINDEXED) != 0;
    if (baseSize == 0 || (postindexed && (outerSize == 0 || !hasIndex))) {
      d.markIllegal();
      return Address.of(ZERO, 0);
    }
    d.time(column.ofFullFormat(baseSize, outerSize));
    Address base =
        (extension & SUPPRESS_BASE) == 0
            ? Address.of(register, pc + displacement(d, baseSize))
            : Address.of(ZERO, displacement(d, baseSize));
    Address inner = hasIndex && !postindexed ? base.indexedBy(extension) : base;
    if (outerSize == 0) {
      return inner;
    }
    d.access(c -> c.read(inner.evaluate(c.registers), LONG, POINTER));
    Address outer = Address.of(POINTER, displacement(d, outerSize));
    return postindexed ? outer.indexedBy(extension) : outer;
  }

  private static int displacement(Decoding d, int sizeField) {
    return sizeField == 1 ? 0 : d.signed(sizeField == 2 ? WORD : LONG);
  }
}
