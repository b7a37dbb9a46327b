package dbmsim.devices.parts.m68k;

import static dbmsim.devices.parts.m68k.Registers.SP;
import static dbmsim.devices.parts.m68k.Registers.ZERO;
import static dbmsim.devices.parts.m68k.Sizes.BYTE;
import static dbmsim.devices.parts.m68k.Sizes.LONG;
import static dbmsim.devices.parts.m68k.Sizes.WORD;

/**
 * How to work out an address: a base register, plus a displacement, plus a scaled index register.
 * Every mode is a case of this, with {@link Registers#ZERO} for the registers that it lacks.
 *
 * @param increment what is then added to the base register
 */
record Address(int base, int displacement, int index, int indexSize, int scale, int increment) {
  static Address of(int base, int displacement) {
    return new Address(base, displacement, ZERO, LONG, 0, 0);
  }

  static Address postincrement(int base, int size) {
    return new Address(base, 0, ZERO, LONG, 0, stride(base, size));
  }

  static Address predecrement(int base, int size) {
    return new Address(base, -stride(base, size), ZERO, LONG, 0, -stride(base, size));
  }

  /** With the index that an extension word names. */
  Address indexedBy(int extension) {
    int size = (extension & 0x800) == 0 ? WORD : LONG;
    return new Address(base, displacement, extension >> 12, size, (extension >> 9) & 3, 0);
  }

  /** Works the address out, and steps the base register if the mode does. */
  int evaluate(Registers registers) {
    int address = peek(registers);
    if (increment != 0) {
      registers.add(base, increment);
    }
    return address;
  }

  int peek(Registers registers) {
    int address = registers.get(base) + displacement;
    return index == ZERO
        ? address
        : address + (Sizes.signed(indexSize, registers.get(index)) << scale);
  }

  /** A byte moves the stack pointer by two, to keep it even. */
  private static int stride(int base, int size) {
    return base == SP && size == BYTE ? WORD : size;
  }
}
