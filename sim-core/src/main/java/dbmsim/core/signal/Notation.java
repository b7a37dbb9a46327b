package dbmsim.core.signal;

import com.google.common.collect.ImmutableMap;
import java.util.List;
import java.util.OptionalLong;

/** How people read a signal's bits. */
public sealed interface Notation {
  Notation DECIMAL = Plain.DECIMAL;
  Notation HEX = Plain.HEX;
  Notation TEXT = Plain.TEXT;
  Notation BITS = Plain.BITS;
  Notation LIST = Plain.LIST;

  /** The notations that need no table. */
  enum Plain implements Notation {
    DECIMAL,
    HEX,
    /** Characters, the first in the top byte, padded with spaces. */
    TEXT,
    /** A set of addresses: those whose bit is 1. */
    BITS,
    /** Numbers of 32 bits, the first in the lowest. Zeros at the end are left out. */
    LIST
  }

  /** Values with names, such as states and microcode labels. Other values read as hexadecimal. */
  record Named(ImmutableMap<Long, String> names) implements Notation {}

  /**
   * Addresses in a program, as a program counter holds them. There is no table: text is made only
   * for an address that is shown.
   */
  non-sealed interface Code extends Notation {
    /** The place and its instruction, as in {@code hash_join+0x1c: move.l (a0)+,d0}. */
    String describe(long address);

    /** The addresses of the instruction at {@code address}, and of up to so many on either side. */
    List<Long> around(long address, int eachWay);

    /** Where a function or label is. */
    OptionalLong addressOf(String symbol);

    /** The names of the functions, to suggest one for a misspelling. */
    List<String> functions();
  }

  /** Names the values 0, 1, 2 and so on. */
  static Notation named(List<String> names) {
    ImmutableMap.Builder<Long, String> table = ImmutableMap.builder();
    for (int i = 0; i < names.size(); i++) {
      table.put((long) i, names.get(i));
    }
    return new Named(table.buildOrThrow());
  }
}
