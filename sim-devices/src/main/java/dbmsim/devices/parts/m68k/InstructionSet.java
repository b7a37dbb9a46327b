package dbmsim.devices.parts.m68k;

import static dbmsim.devices.parts.m68k.Sizes.WORD;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;

/**
 * The operation words, as the manual draws them. In a pattern, 0 and 1 are fixed bits, {@code ss}
 * is a size that is not 3, and any other letter or dot is a field.
 */
final class InstructionSet {
  static final InstructionSet MC68030 = new InstructionSet();

  private static final int SIZE_FIELD = 0xC0;

  private record Form(
      int mask, int bits, boolean sized, Set<Mode> modes, Consumer<Decoding> decoder) {
    boolean matches(Decoding d) {
      return (d.opcode & mask) == bits
          && !(sized && (d.opcode & SIZE_FIELD) == SIZE_FIELD)
          && modes.contains(d.mode());
    }
  }

  private final List<Form> forms = new ArrayList<>();

  /** The forms from this one on control the processor, or reach beyond it. */
  private final int firstOutward;

  private InstructionSet() {
    DataMovement.define(this);
    Arithmetic.define(this);
    MultiplyDivide.define(this);
    Shifts.define(this);
    BitManipulation.define(this);
    BitFields.define(this);
    ProgramControl.define(this);
    firstOutward = forms.size();
    SystemControl.define(this);
    Multiprocessor.define(this);
    CoprocessorDialogue.define(this);
  }

  /** Adds a form without an effective address. */
  void add(String pattern, Consumer<Decoding> decoder) {
    add(pattern, EnumSet.allOf(Mode.class), decoder);
  }

  /** Adds a form whose last six bits are an effective address in one of {@code modes}. */
  void add(String pattern, Set<Mode> modes, Consumer<Decoding> decoder) {
    int mask = 0;
    int bits = 0;
    for (char symbol : pattern.replace(" ", "").toCharArray()) {
      mask = mask << 1 | (symbol == '0' || symbol == '1' ? 1 : 0);
      bits = bits << 1 | (symbol == '1' ? 1 : 0);
    }
    forms.add(new Form(mask, bits, pattern.contains("ss"), modes, decoder));
  }

  /** Decodes the instruction at {@code address} by the first form that matches. */
  Decoding decode(int address, IntUnaryOperator words) {
    Decoding d = new Decoding(address, words);
    if (address % WORD != 0) {
      return d.markUnshared().markOutward().step(c -> c.exceptions.addressError());
    }
    for (int n = 0; n < forms.size(); n++) {
      if (forms.get(n).matches(d)) {
        forms.get(n).decoder.accept(d);
        return n < firstOutward ? d : d.markOutward();
      }
    }
    d.markIllegal();
    return d;
  }
}
