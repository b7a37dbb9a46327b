package dbmsim.devices.parts.dbcp.microcode;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import dbmsim.core.BadInputException;
import dbmsim.core.Suggestions;
import dbmsim.devices.parts.dbcp.microcode.Microinstruction.Jump;
import dbmsim.devices.parts.dbcp.microcode.Nanoword.Access;
import dbmsim.devices.parts.dbcp.microcode.Nanoword.Place;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Gathers the fields of one microinstruction, and refuses those that cannot share a cycle. */
final class FieldParser {
  private static final Pattern WORD = Pattern.compile("\\[\\s*\\w*\\s*]|=|[^\\s,=]+");
  private static final ImmutableList<String> KEYWORDS =
      ImmutableList.of(
          "nop", "extract", "read", "write", "if", "unless", "goto", "call", "return", "done");
  private static final ImmutableList<ImmutableSet<Control>> RIVALS =
      ImmutableList.of(
          ImmutableSet.of(Control.PUSH, Control.POP),
          ImmutableSet.of(Control.KEEP_SOURCE, Control.KEEP_EITHER),
          ImmutableSet.of(Control.SOURCE_SIDE, Control.TARGET_SIDE),
          ImmutableSet.of(
              Control.COMPARE, Control.CLEAR, Control.REWIND, Control.SEEK, Control.STEP),
          ImmutableSet.of(Control.MARK, Control.CLEAR));

  private final Map<String, Integer> labels;
  private final Function<String, BadInputException> error;
  private final Deque<String> words = new ArrayDeque<>();
  private final Set<Control> controls = EnumSet.noneOf(Control.class);
  private Register moveTo = Register.NIL;
  private Register moveFrom = Register.NIL;
  private Access access = Access.NONE;
  private Register data = Register.NIL;
  private Place place = Place.POINTER;
  private Register pointer = Register.NIL;
  private Jump jump = Jump.NONE;
  private Flag flag = Flag.ALWAYS;
  private boolean jumpWhen = true;
  private int target;

  FieldParser(Map<String, Integer> labels, Function<String, BadInputException> error) {
    this.labels = labels;
    this.error = error;
  }

  void parse(String field) {
    WORD.matcher(field).results().forEach(word -> words.add(word.group()));
    String first = next("an operation");
    if ("=".equals(words.peek())) {
      words.remove();
      move(first);
    } else {
      operation(first);
    }
    refuse(!words.isEmpty(), "'" + words.peek() + "' is left over; separate fields with ';'");
  }

  Nanoword nanoword() {
    refuse(
        access == Access.READ && data == moveTo,
        "a move and a read both write '" + nameOf(data) + "'");
    refuse(
        access == Access.EXTRACT && controls.contains(Control.HASH),
        "'hash' needs the characters of an earlier 'extract'");
    refuse(
        !Collections.disjoint(controls, Control.ASSOCIATIVE)
            && (controls.size() > 1 || access != Access.NONE || moveTo != Register.NIL),
        "'match', 'stage' and 'unload' can share a cycle only with a jump");
    return new Nanoword(
        controls.stream().mapToInt(Control::bit).sum(),
        moveTo,
        moveFrom,
        access,
        data,
        place,
        pointer);
  }

  Microinstruction microinstruction(int nanoword, int line, String listing) {
    return new Microinstruction(nanoword, jump, flag, jumpWhen, target, line, listing);
  }

  private void operation(String word) {
    switch (word) {
      case "nop" -> {}
      case "extract" -> useBus(Access.EXTRACT);
      case "read", "write" -> transfer(word.equals("read") ? Access.READ : Access.WRITE);
      case "if", "unless" -> {
        jumpWhen = word.equals("if");
        flag =
            lookUp(
                EnumSet.complementOf(EnumSet.of(Flag.ALWAYS)),
                next("a condition"),
                "condition",
                List.of());
        jump(next("goto, call, return or done"));
      }
      case "goto", "call", "return", "done" -> jump(word);
      default -> raise(lookUp(EnumSet.allOf(Control.class), word, "operation", KEYWORDS));
    }
  }

  private void move(String destination) {
    refuse(moveTo != Register.NIL, "only one register can be moved in a cycle");
    moveTo = writable(destination);
    moveFrom = register(next("a register"));
  }

  private void transfer(Access direction) {
    useBus(direction);
    data = direction == Access.READ ? writable(next("a register")) : register(next("a register"));
    String where = next("a place, such as [tuple] or head");
    if (where.startsWith("[") && where.endsWith("]")) {
      pointer = register(where.substring(1, where.length() - 1).strip());
    } else {
      place =
          lookUp(
              EnumSet.complementOf(EnumSet.of(Place.POINTER)), where, "place", List.of("[tuple]"));
    }
  }

  private void useBus(Access wanted) {
    refuse(access != Access.NONE, "only one of read, write and extract can use the bus");
    access = wanted;
  }

  private void jump(String word) {
    refuse(jump != Jump.NONE, "a microinstruction has only one jump");
    jump = lookUp(EnumSet.complementOf(EnumSet.of(Jump.NONE)), word, "jump", List.of());
    if (jump == Jump.GOTO || jump == Jump.CALL) {
      String label = next("a label");
      Integer address = labels.get(label);
      if (address == null) {
        throw error.apply(
            "unknown label '" + label + "'. " + Suggestions.hint(label, labels.keySet()));
      }
      target = address;
    }
  }

  private void raise(Control control) {
    for (Control raised : controls) {
      refuse(
          RIVALS.stream().anyMatch(rivals -> rivals.contains(raised) && rivals.contains(control)),
          "'" + nameOf(raised) + "' and '" + nameOf(control) + "' cannot share a cycle");
    }
    controls.add(control);
  }

  private Register writable(String word) {
    refuse(word.equals("nil"), "'nil' cannot be written");
    return register(word);
  }

  private Register register(String word) {
    return lookUp(EnumSet.allOf(Register.class), word, "register", List.of());
  }

  private <E extends Enum<E>> E lookUp(
      Set<E> choices, String word, String kind, List<String> alsoKnown) {
    for (E choice : choices) {
      if (nameOf(choice).equals(word)) {
        return choice;
      }
    }
    List<String> known =
        Stream.concat(choices.stream().map(FieldParser::nameOf), alsoKnown.stream()).toList();
    throw error.apply(
        "unknown "
            + kind
            + " '"
            + Ascii.truncate(word, 40, "...")
            + "'. "
            + Suggestions.hint(word, known));
  }

  private String next(String expected) {
    refuse(words.isEmpty(), "expected " + expected);
    return words.remove();
  }

  private void refuse(boolean wrong, String cause) {
    if (wrong) {
      throw error.apply(cause);
    }
  }

  private static String nameOf(Enum<?> constant) {
    return Ascii.toLowerCase(constant.name());
  }
}
