package dbmsim.devices.parts.m68k;

import static dbmsim.devices.parts.m68k.Registers.ADDRESS;
import static dbmsim.devices.parts.m68k.Registers.ZERO;
import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * A decoded operand. Its value is that of a register or latch, plus a constant.
 *
 * @param register the register that it is, or the latch into which it is read
 * @param location where it is, if in memory
 */
record Operand(int size, int register, int constant, @Nullable Address location) {
  static Operand inRegister(int size, int register) {
    return new Operand(size, register, 0, null);
  }

  static Operand immediate(int size, int value) {
    return new Operand(size, ZERO, value, null);
  }

  boolean isInMemory() {
    return location != null;
  }

  boolean isRegister() {
    return register < Registers.VISIBLE;
  }

  /** Its value, once it has been fetched. The bits beyond its size mean nothing. */
  int value(Core c) {
    return c.registers.get(register) + constant;
  }

  int signedValue(Core c) {
    return Sizes.signed(size, value(c));
  }

  /** Works out its address, which also steps the register of (An)+ and -(An). */
  int address(Core c) {
    return requireNonNull(location).evaluate(c.registers);
  }

  /** Writes an operand that has not been fetched. */
  void store(Core c, int value) {
    if (location == null) {
      c.registers.set(register, size, value);
    } else {
      c.bus.write(location.evaluate(c.registers), size, value);
    }
  }

  /** Writes back the operand that was fetched last. */
  void replace(Core c, int value) {
    if (location == null) {
      c.registers.set(register, size, value);
    } else {
      c.bus.write(c.registers.get(ADDRESS), size, value);
    }
  }
}
