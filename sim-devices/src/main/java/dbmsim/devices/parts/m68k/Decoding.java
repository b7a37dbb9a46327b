package dbmsim.devices.parts.m68k;

import static dbmsim.devices.parts.m68k.Registers.SOURCE;
import static dbmsim.devices.parts.m68k.Sizes.LONG;
import static dbmsim.devices.parts.m68k.Sizes.WORD;
import static java.util.Objects.requireNonNull;

import com.google.common.primitives.ImmutableIntArray;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An instruction that is being decoded: its words so far, and the steps made of them. A part's
 * {@link #time} comes first, and then its steps.
 */
final class Decoding {
  /** No word has this value. */
  private static final int POSITION = -1;

  final int opcode;

  private final IntUnaryOperator words;
  private final List<Step> steps = new ArrayList<>();
  private final ImmutableIntArray.Builder madeFrom = ImmutableIntArray.builder();
  private int position;
  private @Nullable Timing pending;
  private int partBegins;
  private boolean illegal;
  private int accesses;
  private boolean outward;
  private @Nullable Operand fetched;
  private boolean unshared;

  /** Begins at {@code address}. {@code words} gives the word at an address. */
  Decoding(int address, IntUnaryOperator words) {
    this.words = words;
    position = address;
    opcode = word();
  }

  /** The address after the words that have been taken. */
  int end() {
    return position;
  }

  /** The address of the next word, for steps that depend on where the instruction lies. */
  int position() {
    madeFrom.add(POSITION).add(position);
    return position;
  }

  /** Takes an extension word. */
  int word() {
    int word = words.applyAsInt(position);
    madeFrom.add(word);
    position += WORD;
    return word;
  }

  /** Takes a number. A byte is the low half of a word. */
  int signed(int size) {
    return size == LONG ? word() << Short.SIZE | word() : Sizes.signed(size, word());
  }

  Operand immediate(int size) {
    return Operand.immediate(size, signed(size));
  }

  /** The {@code count} bits of the operation word from bit {@code lowest} up. */
  int bits(int lowest, int count) {
    return (opcode >> lowest) & ((1 << count) - 1);
  }

  boolean bit(int number) {
    return bits(number, 1) == 1;
  }

  /** The size in bits 7 and 6. */
  int size() {
    return 1 << bits(6, 2);
  }

  /** The register field in bits 11 to 9. */
  int upperRegister() {
    return bits(9, 3);
  }

  /** The register field in bits 2 to 0. */
  int lowerRegister() {
    return bits(0, 3);
  }

  /** The number from 1 to 8 in bits 11 to 9. */
  int quick() {
    return upperRegister() == 0 ? 8 : upperRegister();
  }

  Mode mode() {
    return Mode.of(bits(0, 6));
  }

  /** Decodes the effective address in bits 5 to 0, with the time of that column. */
  Operand operand(AddressTiming column, int size) {
    return AddressingModes.decode(this, bits(0, 6), size, column, SOURCE);
  }

  Operand fetch(int size) {
    return operand(AddressTiming.FEA, size);
  }

  /** Begins a part with an entry of the timing tables. */
  Decoding time(String entry) {
    return time(Timing.of(entry));
  }

  Decoding time(Timing timing) {
    pending = pending == null ? timing : pending.then(timing);
    return this;
  }

  /** Begins a part whose time depends on whether {@code operand} is a register. */
  Decoding time(Operand operand, String inRegister, String elsewhere) {
    return time(operand.isRegister() ? inRegister : elsewhere);
  }

  Decoding step(Step.Action action) {
    if (pending != null) {
      partBegins = steps.size();
    }
    steps.add(new Step(pending, action));
    pending = null;
    return this;
  }

  /** Adds a step that asks for one of the bus cycles that the part's time includes. */
  Decoding access(Step.Action action) {
    accesses++;
    step(action);
    Step first = steps.get(partBegins);
    Timing timing = requireNonNull(first.timing());
    steps.set(partBegins, new Step(timing.lessBusCycle(), first.action()));
    return this;
  }

  /** Adds the step that writes {@code destination}. */
  void write(Operand destination, Step.Action action) {
    if (destination.isInMemory()) {
      access(action);
    } else {
      step(action);
    }
  }

  /** Lets only the supervisor go on. */
  Decoding privileged() {
    return step(
        c -> {
          if (!c.registers.isSupervisor()) {
            c.exceptions.refuse(Exceptions.PRIVILEGE_VIOLATION);
          }
        });
  }

  /** Says that the steps keep values of their own, or otherwise must serve only this place. */
  Decoding markUnshared() {
    unshared = true;
    return this;
  }

  /** All that the steps were made from, if others that were made from the same can replace them. */
  Optional<ImmutableIntArray> source() {
    return unshared ? Optional.empty() : Optional.of(madeFrom.build());
  }

  /**
   * Says that a step may do more than change registers and ask for the accesses that it declares.
   */
  Decoding markOutward() {
    outward = true;
    return this;
  }

  /** Says that the latest access fetches this operand. */
  void fetches(Operand operand) {
    fetched = operand;
  }

  /** The operand in memory that it fetches, if any. */
  @Nullable Operand fetched() {
    return fetched;
  }

  /** Whether it stays within the processor, provided that {@link #fetched} is in the cache. */
  boolean isInward() {
    return !outward && !illegal && accesses == (fetched == null ? 0 : 1);
  }

  void markIllegal() {
    illegal = true;
  }

  Step[] steps() {
    if (!illegal) {
      return steps.toArray(Step[]::new);
    }
    int vector =
        switch (bits(12, 4)) {
          case 0xA -> Exceptions.LINE_A;
          case 0xF -> Exceptions.LINE_F;
          default -> Exceptions.ILLEGAL_INSTRUCTION;
        };
    return Step.only(c -> c.exceptions.refuse(vector));
  }
}
