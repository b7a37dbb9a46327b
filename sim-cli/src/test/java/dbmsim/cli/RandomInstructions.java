package dbmsim.cli;

import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Writes a seeded sequence of instructions in assembly, from the forms of instructions.txt.
 * Registers, flags and memory pass from each step to the next, and sequence.c prints them between.
 */
final class RandomInstructions {
  private static final Pattern CHOICE = Pattern.compile("\\{([^}]*)}");
  private static final Pattern SLOT = Pattern.compile("<(\\w+)>");
  private static final Pattern SIZE = Pattern.compile("\\.([bwl]) ");
  private static final List<String> CONDITIONS =
      Splitter.on(' ').splitToList("hi ls cc cs ne eq vc vs pl mi ge lt gt le");
  private static final List<Integer> EDGES =
      List.of(0, 1, -1, 0x7f, 0x80, 0xff, 0x7fff, 0x8000, 0xffff, 0x7fffffff, 0x80000000, 32, 64);

  /** The stack is the program's own, so that A7 is the same wherever it runs. */
  private static final String FRAME =
      """
      .lcomm stack,4096
      .lcomm saved,64
      .globl sequence
      observe: move.w ccr,state+66
        movem.l d0-d7/a0-a7,state
        move.w 4(sp),d0
        btst #1,state+67
        beq.s 1f
        move.w 6(sp),d0
      1: and.w d0,state+66
        jsr report
        movem.l state,d0-d7/a0-a6
        move.w state+66,ccr
        rtd #4
      sequence: movem.l d2-d7/a2-a7,saved
        lea stack+4096,sp
        movem.l scratch,d0-d7/a0-a6
      %s
        movem.l saved,d2-d7/a2-a7
        rts
      """;

  private final Random random;
  private final List<String> steps = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();

  /** Draws each form {@code rounds} times, in a random order. */
  RandomInstructions(List<String> forms, int rounds, long seed) {
    random = new Random(seed);
    List<String> order = new ArrayList<>();
    for (int round = 0; round < rounds; round++) {
      forms.stream().filter(line -> !line.isBlank() && !line.startsWith("#")).forEach(order::add);
    }
    Collections.shuffle(order, random);
    order.forEach(this::add);
  }

  String assembly() {
    return FRAME.formatted(text);
  }

  /** What each line of the output follows. */
  List<String> steps() {
    return steps;
  }

  private void add(String form) {
    List<String> parts = Splitter.on('|').trimResults().splitToList(form + "|");
    String code =
        parts
            .get(0)
            .replace(".S", pick(List.of(".b", ".w", ".l")))
            .replace(".Z", pick(List.of(".w", ".l")));
    code = replace(CHOICE, code, options -> pick(Splitter.on(',').splitToList(options)));
    code = code.replace('[', '{').replace(']', '}');
    Matcher size = SIZE.matcher(code);
    RandomOperands operands = new RandomOperands(random, size.find() ? size.group(1) : "b");
    operands.prepare("move.l #%d,d%d", value(), random.nextInt(8));
    operands.prepare("move.l #%d,d%d", value(), random.nextInt(8));
    code = replace(SLOT, code, slot -> fill(slot, operands));
    String step = "%smove.w #%d,ccr; %s".formatted(operands.setup(), random.nextInt(32), code);
    steps.add(step);
    int defined = 0x1f;
    for (char flag : parts.get(1).toCharArray()) {
      defined &= "CVZN".indexOf(flag) < 0 ? ~0 : ~(1 << "CVZN".indexOf(flag));
    }
    int onOverflow = parts.get(1).equals("overflow") ? 0x13 : defined;
    text.append("%s\n  pea (%d).l; jsr observe\n".formatted(step, defined << 16 | onOverflow));
  }

  private String fill(String slot, RandomOperands operands) {
    return switch (slot) {
      case "d" -> "d" + random.nextInt(8);
      case "a" -> "a" + random.nextInt(7);
      case "cc" -> pick(CONDITIONS);
      case "quick" -> Integer.toString(1 + random.nextInt(8));
      case "five" -> Integer.toString(random.nextInt(32));
      case "signed" -> Integer.toString(random.nextInt(256) - 128);
      case "bcd" -> "0x" + random.nextInt(100);
      case "value" -> Integer.toString(operands.cut(value()));
      case "list" ->
          "d%d/d%d/a%d".formatted(random.nextInt(4), 4 + random.nextInt(4), random.nextInt(6));
      case "offset" -> {
        operands.prepare("moveq #%d,d5", random.nextInt(256) - 128);
        yield "d5";
      }
      case "divisor" -> {
        int divisor = operands.cut(value());
        yield operands.draw("data", divisor == 0 ? 3 : divisor);
      }
      default -> operands.draw(slot, operands.cut(value()));
    };
  }

  private int value() {
    return random.nextInt(3) == 0 ? pick(EDGES) : random.nextInt() >> (8 * random.nextInt(4));
  }

  private <T> T pick(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }

  private static String replace(Pattern pattern, String text, Function<String, String> by) {
    return pattern
        .matcher(text)
        .replaceAll(found -> Matcher.quoteReplacement(by.apply(found.group(1))));
  }
}
