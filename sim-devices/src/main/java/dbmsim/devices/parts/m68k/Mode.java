package dbmsim.devices.parts.m68k;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import java.util.EnumSet;
import java.util.Set;

/** The addressing modes, in the order of their encodings, and the manual's classes of them. */
enum Mode {
  DATA_REGISTER,
  ADDRESS_REGISTER,
  INDIRECT,
  POSTINCREMENT,
  PREDECREMENT,
  DISPLACEMENT,
  INDEXED,
  ABSOLUTE_SHORT,
  ABSOLUTE_LONG,
  PC_DISPLACEMENT,
  PC_INDEXED,
  IMMEDIATE,
  /** One of the three encodings that mean nothing. */
  RESERVED;

  static final ImmutableSet<Mode> ANY = from(DATA_REGISTER, IMMEDIATE);
  static final ImmutableSet<Mode> DATA = without(ANY, ADDRESS_REGISTER);
  static final ImmutableSet<Mode> ALTERABLE = from(DATA_REGISTER, ABSOLUTE_LONG);
  static final ImmutableSet<Mode> DATA_ALTERABLE = without(ALTERABLE, ADDRESS_REGISTER);
  static final ImmutableSet<Mode> MEMORY_ALTERABLE = from(INDIRECT, ABSOLUTE_LONG);
  static final ImmutableSet<Mode> CONTROL = with(from(DISPLACEMENT, PC_INDEXED), INDIRECT);
  static final ImmutableSet<Mode> CONTROL_ALTERABLE =
      with(from(DISPLACEMENT, ABSOLUTE_LONG), INDIRECT);

  /** The mode of an effective address field: three bits of mode, then three of register. */
  static Mode of(int field) {
    int mode = field >> 3;
    return values()[mode < 7 ? mode : Math.min(7 + (field & 7), RESERVED.ordinal())];
  }

  /** The effective address field of this mode, which must be one that names a register. */
  int field(int register) {
    return ordinal() << 3 | register;
  }

  static ImmutableSet<Mode> with(Set<Mode> modes, Mode another) {
    return Sets.immutableEnumSet(Sets.union(modes, Set.of(another)));
  }

  static ImmutableSet<Mode> without(Set<Mode> modes, Mode unwanted) {
    return Sets.immutableEnumSet(Sets.difference(modes, Set.of(unwanted)));
  }

  private static ImmutableSet<Mode> from(Mode first, Mode last) {
    return Sets.immutableEnumSet(EnumSet.range(first, last));
  }
}
