package dbmsim.devices.himod.software;

import static java.nio.charset.StandardCharsets.UTF_8;

import dbmsim.devices.parts.m68k.Memory;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;

/** Lays out a formula, with its constants and tests, as in {@code calculate.h}. */
final class FormulaImage {
  /** {@code enum form}, in {@code value.h}. */
  private enum Form {
    NULL,
    TEXT,
    PLUS,
    MINUS
  }

  private final Memory memory;
  private final Map<Formula.Constant, Integer> constants = new HashMap<>();

  private FormulaImage(Memory memory) {
    this.memory = memory;
  }

  /** Gives the address of the formula. */
  static int write(Formula formula, Memory memory) {
    FormulaImage image = new FormulaImage(memory);
    Struct struct = new Struct().add(formula.workspace() / Memory.WORD);
    for (Formula.Instruction each : formula.instructions()) {
      struct.add(each.opcode()).add(each.to());
      struct.add(image.word(each.a())).add(image.word(each.b())).add(image.word(each.c()));
      struct.add(each.room());
    }
    return struct.writeTo(memory);
  }

  /** Gives the address of a {@code struct value}. */
  static int write(Formula.Constant constant, Memory memory) {
    if (constant.text().isEmpty()) {
      return new Struct().add(Form.NULL).add(0).addLong(0).writeTo(memory);
    }
    String text = constant.text().get();
    if (constant.numeric()) {
      BigDecimal number = new BigDecimal(text);
      BigInteger units = number.unscaledValue().abs();
      if (units.bitLength() <= Long.SIZE) {
        Form sign = number.signum() < 0 ? Form.MINUS : Form.PLUS;
        return new Struct()
            .add(sign)
            .add(number.scale())
            .addLong(units.longValue())
            .writeTo(memory);
      }
    }
    byte[] bytes = text.getBytes(UTF_8);
    int address = new Struct().addText(bytes).writeTo(memory);
    return new Struct().add(Form.TEXT).add(bytes.length).add(address).add(0).writeTo(memory);
  }

  private int word(Formula.Operand operand) {
    if (operand instanceof Formula.Constant constant) {
      return constants.computeIfAbsent(constant, each -> write(each, memory));
    } else if (operand instanceof Formula.Plain plain) {
      return TestImage.write(plain.test(), memory);
    }
    return ((Formula.Word) operand).word();
  }
}
