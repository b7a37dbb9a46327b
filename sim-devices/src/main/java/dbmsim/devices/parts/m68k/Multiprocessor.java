package dbmsim.devices.parts.m68k;

import static dbmsim.devices.parts.m68k.Registers.ADDRESS;
import static dbmsim.devices.parts.m68k.Registers.DESTINATION;
import static dbmsim.devices.parts.m68k.Registers.SOURCE;
import static dbmsim.devices.parts.m68k.Sizes.BYTE;
import static dbmsim.devices.parts.m68k.Sizes.LONG;
import static dbmsim.devices.parts.m68k.Sizes.WORD;

/** TAS, CAS and CAS2, which read memory past the cache and keep the bus until they have written. */
final class Multiprocessor {
  /** An operand of CAS or CAS2: the latches of its address and value, and its two registers. */
  private record Swap(int size, int address, int latch, int compare, int update) {
    static Swap of(int size, int address, int latch, int extension) {
      return new Swap(size, address, latch, extension & 7, (extension >> 6) & 7);
    }

    void read(Core c) {
      c.bus.read(BusController.Access.LOCKED_READ, c.registers.get(address), size, latch);
    }

    boolean matches(Core c) {
      return Operation.compare(c.registers, size, c.registers.get(compare), c.registers.get(latch))
          == 0;
    }

    void write(Core c) {
      c.bus.writeLocked(c.registers.get(address), size, c.registers.get(update));
    }

    void fail(Core c) {
      c.registers.set(compare, size, c.registers.get(latch));
      c.skipRemainingSteps();
    }
  }

  private static final int TAS_BIT = 0x80;

  private Multiprocessor() {}

  static void define(InstructionSet set) {
    set.add("0100 1010 11 ......", Mode.DATA_ALTERABLE, Multiprocessor::tas);
    set.add("0000 1010 11 ......", Mode.MEMORY_ALTERABLE, d -> cas(d, BYTE));
    set.add("0000 1100 11 ......", Mode.MEMORY_ALTERABLE, d -> cas(d, WORD));
    set.add("0000 1110 11 ......", Mode.MEMORY_ALTERABLE, d -> cas(d, LONG));
    set.add("0000 1100 11 111100", d -> cas2(d, WORD));
    set.add("0000 1110 11 111100", d -> cas2(d, LONG));
  }

  private static void tas(Decoding d) {
    Operand operand = d.operand(AddressTiming.CEA, BYTE);
    if (operand.isRegister()) {
      d.time("4/0/4/4").step(c -> operand.replace(c, tested(c, operand)));
    } else {
      d.time("3/0/12/12")
          .access(c -> readLocked(c, operand))
          .access(c -> c.bus.writeLocked(c.registers.get(ADDRESS), BYTE, tested(c, operand)));
    }
  }

  private static int tested(Core c, Operand operand) {
    return c.registers.test(BYTE, operand.value(c)) | TAS_BIT;
  }

  private static void cas(Decoding d, int size) {
    Swap swap = Swap.of(size, ADDRESS, SOURCE, d.word());
    Operand operand = d.operand(AddressTiming.CIEA, size);
    d.time("1/0/13/13")
        .access(c -> readLocked(c, operand))
        .access(
            c -> {
              if (swap.matches(c)) {
                swap.write(c);
              } else {
                swap.fail(c);
              }
            });
  }

  private static void cas2(Decoding d, int size) {
    int firstWord = d.word();
    int secondWord = d.word();
    Swap first = Swap.of(size, firstWord >> 12, SOURCE, firstWord);
    Swap second = Swap.of(size, secondWord >> 12, DESTINATION, secondWord);
    d.time("2/0/24/26")
        .access(
            c -> {
              c.bus.beginLocked();
              c.bus.lock(c.registers.get(first.address), size);
              c.bus.lock(c.registers.get(second.address), size);
              first.read(c);
            })
        .access(second::read)
        .access(
            c -> {
              if (first.matches(c) && second.matches(c)) {
                first.write(c);
              } else {
                second.fail(c);
                first.fail(c);
              }
            })
        .access(second::write);
  }

  private static void readLocked(Core c, Operand operand) {
    int address = operand.address(c);
    c.registers.set(ADDRESS, address);
    c.bus.beginLocked();
    c.bus.lock(address, operand.size());
    c.bus.read(BusController.Access.LOCKED_READ, address, operand.size(), SOURCE);
  }
}
