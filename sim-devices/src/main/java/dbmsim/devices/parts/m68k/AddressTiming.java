package dbmsim.devices.parts.m68k;

import static dbmsim.devices.parts.m68k.Sizes.LONG;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import java.util.Optional;

/**
 * The times of the address parts (MC68030 User's Manual, sections 11.6.1 to 11.6.6). Each constant
 * is a column of the two tables below.
 */
enum AddressTiming {
  /** Fetch effective address. */
  FEA(4),
  /** Fetch immediate effective address: a word, or a long word, and then the operand. */
  FIEA_WORD(6),
  FIEA_LONG(8),
  /** Calculate effective address. */
  CEA(4),
  /** Calculate immediate effective address. */
  CIEA(6),
  /** Jump effective address. */
  JEA(4),
  /** The destination of MOVE, with the operation itself. */
  MOVE_TO(4);

  private static final ImmutableList<ImmutableList<String>> SINGLE_FORMAT =
      table(
          """
          Rn         -        2+/0/2/2  4+/0/4/4   -         2+/0/2/2  -         -
          (An)       1/1/3/3  1/1/3/4   1/0/4/5    2+/0/2/2  2+/0/2/2  2+/0/2/2  2/0/4/5
          (An)+      0/1/3/3  2/1/5/5   4/1/7/7    0/0/2/2   2/0/4/4   -         2/0/4/5
          -(An)      2/2/4/4  2/2/4/4   2/0/4/5    2+/0/2/2  2+/0/2/2  -         2/0/4/5
          d16(An)    2/2/4/4  2/0/4/5   4/0/6/8    2+/0/2/2  4+/0/4/4  4+/0/4/4  2/0/4/5
          d8(An,Xn)  4/2/6/6  6/2/8/8   8/2/10/10  4+/0/4/4  6+/0/6/6  6+/0/6/6  4/0/6/7
          abs.W      2/2/4/4  4/2/6/6   6/2/8/8    2+/0/2/2  4+/0/4/4  2+/0/2/2  2/0/4/5
          abs.L      1/0/4/5  3/0/6/7   5/0/8/9    4+/0/4/4  6+/0/6/6  2+/0/2/2  0/0/6/7
          #word      2/0/2/2  4+/0/4/4  -          -         -         -         -
          #long      4/0/4/4  6+/0/6/6  -          -         -         -         -
          """);

  /**
   * The cache and no-cache cases, by the bits of the base displacement and, if the mode is memory
   * indirect, of the outer one.
   */
  private static final ImmutableList<ImmutableList<String>> FULL_FORMAT =
      table(
          """
          0      6/7    8/9    10/11  6/6    8/8    6/6    8/9
          0,0    10/10  12/12  14/14  10/10  12/12  10/10  10/11
          0,16   12/13  14/15  16/17  12/13  14/15  12/12  12/14
          0,32   12/14  14/16  16/18  12/13  14/15  12/12  14/16
          16     8/10   10/12  12/14  8/9    10/11  8/9    10/12
          16,0   12/13  14/15  16/17  12/13  14/15  12/13  12/14
          16,16  14/16  16/18  18/20  14/16  16/18  14/15  14/17
          16,32  14/17  16/19  18/21  14/16  16/18  14/15  16/19
          32     12/13  14/16  16/18  12/12  14/14  12/13  14/16
          32,0   16/17  18/19  20/21  16/17  18/19  16/17  16/18
          32,16  18/20  20/22  22/24  18/20  20/22  18/19  18/21
          32,32  18/21  20/23  22/25  18/20  20/22  18/19  20/23
          """);

  private final int fullFormatHead;

  AddressTiming(int fullFormatHead) {
    this.fullFormatHead = fullFormatHead;
  }

  /** The column for an operand that follows immediate data of {@code size}. */
  static AddressTiming afterImmediate(int size) {
    return size == LONG ? FIEA_LONG : FIEA_WORD;
  }

  /** Whether the part ends by reading the operand. */
  boolean fetches() {
    return this == FEA || this == FIEA_WORD || this == FIEA_LONG;
  }

  /** The time of a mode without a full-format extension word, if it takes any. */
  Optional<Timing> of(Mode mode, int size) {
    int row =
        switch (mode) {
          case DATA_REGISTER, ADDRESS_REGISTER, RESERVED -> 0;
          case INDIRECT -> 1;
          case POSTINCREMENT -> 2;
          case PREDECREMENT -> 3;
          case DISPLACEMENT, PC_DISPLACEMENT -> 4;
          case INDEXED, PC_INDEXED -> 5;
          case ABSOLUTE_SHORT -> 6;
          case ABSOLUTE_LONG -> 7;
          case IMMEDIATE -> size == LONG ? 9 : 8;
        };
    String entry = SINGLE_FORMAT.get(row).get(ordinal() + 1);
    return entry.equals("-") ? Optional.empty() : Optional.of(Timing.of(entry));
  }

  /**
   * The time of a full-format mode. The arguments are as in its extension word: 1 for a null
   * displacement, 2 for a word, 3 for a long word, and an outer size of 0 for no indirection.
   */
  Timing ofFullFormat(int baseSize, int outerSize) {
    int row = 4 * (baseSize - 1) + outerSize;
    String head = Integer.toString(fullFormatHead);
    if (row == 0 && (this == CEA || this == JEA)) {
      head = "6+";
    } else if (row == 8 && (this == FIEA_WORD || this == FIEA_LONG)) {
      head = Integer.toString(fullFormatHead + 4);
    }
    return Timing.of(head + "/0/" + FULL_FORMAT.get(row).get(ordinal() + 1));
  }

  private static ImmutableList<ImmutableList<String>> table(String text) {
    Splitter columns = Splitter.on(' ').omitEmptyStrings();
    return text.lines()
        .map(line -> ImmutableList.copyOf(columns.split(line)))
        .collect(ImmutableList.toImmutableList());
  }
}
