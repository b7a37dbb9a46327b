package dbmsim.devices.himod.software;

import com.google.common.collect.ImmutableList;
import dbmsim.core.BadInputException;
import dbmsim.core.plan.Calculation;
import dbmsim.core.plan.Criterion;
import dbmsim.core.plan.Step;
import dbmsim.core.plan.Value;
import dbmsim.core.query.Operation;
import dbmsim.core.query.ValueType;
import dbmsim.core.relation.Column;
import dbmsim.core.relation.ColumnType;
import dbmsim.devices.himod.software.Formula.Constant;
import dbmsim.devices.himod.software.Formula.Instruction;
import dbmsim.devices.himod.software.Formula.Opcode;
import dbmsim.devices.himod.software.Formula.Operand;
import dbmsim.devices.himod.software.Formula.Word;
import dbmsim.devices.parts.m68k.Memory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Turns trees of calculations into a {@link Formula}. Each result has a place of its own in the
 * workspace, so a value that is wanted again, such as a decimal field, is worked out only once.
 */
final class FormulaCompiler {
  /** Of a {@code struct value}. */
  private static final int VALUE_BYTES = 16;

  /** Half of the largest memory. */
  private static final int LARGEST_WORKSPACE = 1 << 30;

  private static final Word UNUSED = new Word(0);

  private final List<Instruction> code = new ArrayList<>();

  /** The results that every path to this point has worked out, by their instruction. */
  private Map<Instruction, Word> known = new HashMap<>();

  private int workspace;

  private FormulaCompiler() {}

  /** It stores each value that is no mere copy of a field. */
  static Formula compile(Step.Compute compute) {
    FormulaCompiler compiler = new FormulaCompiler();
    for (int i = 0; i < compute.values().size(); i++) {
      if (!(compute.values().get(i) instanceof Calculation.Field)) {
        compiler.store(compute.values().get(i), compute.schema().column(i));
      }
    }
    return compiler.finish();
  }

  static Formula compile(Junction test) {
    FormulaCompiler compiler = new FormulaCompiler();
    compiler.test(test);
    return compiler.finish();
  }

  private Formula finish() {
    emit(Opcode.END, 0, UNUSED, 0);
    return new Formula(ImmutableList.copyOf(code), workspace);
  }

  private void store(Calculation calculation, Column field) {
    Opcode opcode =
        field.type() != ColumnType.INT
            ? Opcode.STORE_TEXT
            : field.width() == Memory.WORD ? Opcode.STORE_INT32 : Opcode.STORE_INT64;
    emit(opcode, field.offset(), value(calculation), field.width());
  }

  /** Leaves the outcome in the flag. It stops at the first member that settles it. */
  private void test(Junction junction) {
    List<Runnable> members = new ArrayList<>();
    Junction plain = junction.plain();
    if (!plain.members().isEmpty()) {
      members.add(() -> emit(Opcode.TEST, 0, new Formula.Plain(plain), 0));
    }
    junction.calculated().members().forEach(member -> members.add(() -> test(member)));
    members.get(0).run();
    List<Integer> exits = new ArrayList<>();
    perhaps(
        () -> {
          for (Runnable member : members.subList(1, members.size())) {
            exits.add(jump(junction.either() ? Opcode.JUMP_IF : Opcode.JUMP_UNLESS));
            member.run();
          }
        });
    exits.forEach(this::land);
  }

  private void test(Criterion criterion) {
    if (criterion instanceof Criterion.Compare compare) {
      compare(compare);
    } else if (criterion instanceof Criterion.HasNoValue test) {
      emit(Opcode.IS_NULL, 0, value(test.value()), test.negated() ? 1 : 0);
    } else if (criterion instanceof Criterion.Like like) {
      String escape = like.escape().isPresent() ? Character.toString(like.escape().getAsInt()) : "";
      code.add(
          new Instruction(
              Opcode.LIKE,
              0,
              text(like.text()),
              text(like.pattern()),
              new Constant(Optional.of(escape), false),
              like.negated() ? 1 : 0));
    } else {
      test(Junction.of(criterion));
    }
  }

  private void compare(Criterion.Compare compare) {
    Criterion.Outcomes outcomes = compare.outcomes();
    boolean numeric = compare.numeric();
    code.add(
        new Instruction(
            numeric ? Opcode.COMPARE_NUMBERS : Opcode.COMPARE_TEXTS,
            0,
            value(compare.left(), !numeric),
            value(compare.right(), !numeric),
            UNUSED,
            (outcomes.less() ? 1 : 0) + (outcomes.equal() ? 2 : 0) + (outcomes.greater() ? 4 : 0)));
  }

  private Operand value(Calculation calculation, boolean asText) {
    return asText ? text(calculation) : value(calculation);
  }

  private Operand value(Calculation calculation) {
    if (calculation instanceof Calculation.Field field) {
      return load(field.field(), isText(field));
    } else if (calculation instanceof Calculation.Constant constant) {
      return new Constant(constant.value().map(Value::text), !isText(constant));
    } else if (calculation instanceof Calculation.Call call) {
      return call(call);
    } else if (calculation instanceof Calculation.Case choice) {
      return choose(choice);
    }
    Calculation.NumberIn number = (Calculation.NumberIn) calculation;
    Operand text = text(number.text());
    @SuppressWarnings("EnumOrdinal") // As in number.h.
    Word spelling = new Word(number.numbers().spelling().ordinal());
    return result(
        new Instruction(Opcode.NUMBER_IN, 0, text, text, spelling, number.numbers().width()));
  }

  /** A constant and a decimal field have their text already. */
  private Operand text(Calculation calculation) {
    if (calculation instanceof Calculation.Constant constant) {
      return new Constant(constant.value().map(Value::text), false);
    } else if (calculation instanceof Calculation.Field field
        && field.field().type() != ColumnType.INT) {
      return load(field.field(), true);
    }
    Operand value = value(calculation);
    return isText(calculation)
        ? value
        : operate(Opcode.TEXT, List.of(value), calculation.type().characters());
  }

  private Word load(Column field, boolean asText) {
    Opcode opcode = asText ? Opcode.LOAD_TEXT : Opcode.LOAD_DECIMAL;
    if (field.type() == ColumnType.INT) {
      opcode = field.width() == Memory.WORD ? Opcode.LOAD_INT32 : Opcode.LOAD_INT64;
    }
    Word offset = new Word(Memory.WORD + field.offset());
    return result(new Instruction(opcode, 0, offset, UNUSED, UNUSED, field.width()), 0);
  }

  private Operand call(Calculation.Call call) {
    Operation operation = call.operation();
    if (operation == Operation.TEXT) {
      return text(call.arguments().get(0));
    } else if (operation == Operation.COALESCE) {
      return coalesce(call);
    }
    List<Operand> operands = new ArrayList<>();
    int characters = 0;
    for (int i = 0; i < call.arguments().size(); i++) {
      Calculation argument = call.arguments().get(i);
      operands.add(value(argument, operation.takes().get(i) == Operation.Takes.TEXT));
      characters += argument.type().characters();
    }
    if (operation == Operation.MOD) {
      Operand times = operate(Opcode.DIV, operands, characters);
      Operand taken = operate(Opcode.MULTIPLY, List.of(times, operands.get(1)), characters);
      return operate(Opcode.SUBTRACT, List.of(operands.get(0), taken), characters);
    }
    Opcode opcode = Opcode.valueOf(operation.name());
    int room =
        switch (opcode) {
          case CONCAT, UPPER, LOWER, REPLACE, ADD_DAYS, ADD_MONTHS -> call.type().characters();
          default -> opcode.isArithmetic() ? Math.max(characters, call.type().characters()) : 0;
        };
    return operate(opcode, operands, room);
  }

  private Word choose(Calculation.Case choice) {
    Word chosen = place(0);
    test(choice.when());
    int toOtherwise = jump(Opcode.JUMP_UNLESS);
    perhaps(() -> move(chosen, value(choice.then(), isText(choice))));
    int toEnd = jump(Opcode.JUMP);
    land(toOtherwise);
    perhaps(() -> move(chosen, value(choice.otherwise(), isText(choice))));
    land(toEnd);
    return chosen;
  }

  private Word coalesce(Calculation.Call call) {
    Word chosen = place(0);
    move(chosen, value(call.arguments().get(0), isText(call)));
    emit(Opcode.IS_NULL, 0, chosen, 0);
    int toEnd = jump(Opcode.JUMP_UNLESS);
    perhaps(() -> move(chosen, value(call.arguments().get(1), isText(call))));
    land(toEnd);
    return chosen;
  }

  private static boolean isText(Calculation calculation) {
    return calculation.type() instanceof ValueType.Text;
  }

  /** Compiles code that may be skipped, so that nothing after it can rely on its results. */
  private void perhaps(Runnable compiler) {
    Map<Instruction, Word> before = known;
    known = new HashMap<>(before);
    compiler.run();
    known = before;
  }

  private Word operate(Opcode opcode, List<Operand> operands, int characters) {
    Operand a = operands.get(0);
    Operand b = operands.size() > 1 ? operands.get(1) : a;
    Operand c = operands.size() > 2 ? operands.get(2) : UNUSED;
    return result(new Instruction(opcode, 0, a, b, c, inWords(characters)));
  }

  private Word result(Instruction instruction) {
    return result(instruction, inWords(instruction.room()));
  }

  private Word result(Instruction instruction, int room) {
    Word place = known.get(instruction);
    if (place == null) {
      place = place(room);
      known.put(instruction, place);
      code.add(instruction.withTo(place.word()));
    }
    return place;
  }

  private Word place(int room) {
    if (VALUE_BYTES + room > LARGEST_WORKSPACE - workspace) {
      throw new BadInputException(
          "query: the texts within one step's expressions could take more than 1 GiB");
    }
    workspace += VALUE_BYTES + room;
    return new Word(-workspace);
  }

  private static int inWords(int bytes) {
    return bytes + Math.floorMod(-bytes, Memory.WORD);
  }

  private void move(Word to, Operand from) {
    emit(Opcode.MOVE, to.word(), from, 0);
  }

  /** Gives the index of the jump, for {@link #land}. */
  private int jump(Opcode opcode) {
    emit(opcode, 0, UNUSED, 0);
    return code.size() - 1;
  }

  /** Makes a jump lead to the next instruction that is added. */
  private void land(int jump) {
    code.set(jump, code.get(jump).withTo((code.size() - jump) * Instruction.BYTES));
  }

  private void emit(Opcode opcode, int to, Operand a, int room) {
    code.add(new Instruction(opcode, to, a, UNUSED, UNUSED, room));
  }
}
