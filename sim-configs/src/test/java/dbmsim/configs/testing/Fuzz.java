package dbmsim.configs.testing;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Range;
import dbmsim.core.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Feeds a parser damaged copies of good input. Each must give an answer or a one-line error. */
public final class Fuzz {
  private static final Pattern TOKEN = Pattern.compile("(?s)\\w+|.");
  private static final ImmutableList<String> ODDITIES =
      ImmutableList.of(
          "",
          " ",
          "\n",
          "\t",
          "\0",
          "\u00a0",
          "é",
          "😀",
          "\u0663",
          "'",
          "\"",
          "\\",
          "(",
          ")",
          "[",
          "]",
          "-",
          ".",
          ",",
          "_",
          "%s",
          "$1",
          "0",
          "0x",
          "1e99",
          "1e-99",
          "9".repeat(30),
          "(".repeat(3_000),
          "a".repeat(3_000));

  private Fuzz() {}

  /** Also demands both answers and errors, without which the damage would prove little. */
  public static void damage(List<String> samples, int rounds, Consumer<String> parser) {
    Random random = new Random(1);
    List<String> words = tokens(String.join(" ", samples));
    int refused = 0;
    samples.forEach(parser);
    for (int round = 0; round < rounds; round++) {
      List<String> tokens = tokens(pick(samples, random));
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        String piece = pick(random.nextBoolean() ? words : ODDITIES, random);
        int at = random.nextInt(tokens.size());
        tokens.set(at, random.nextBoolean() ? piece : tokens.get(at) + piece);
      }
      refused += refuses(parser, String.join("", tokens)) ? 1 : 0;
    }
    assertThat(refused).isIn(Range.open(0, rounds));
  }

  private static boolean refuses(Consumer<String> parser, String input) {
    try {
      parser.accept(input);
      return false;
    } catch (BadInputException e) {
      assertWithMessage("the error for: %s", input).that(e.getMessage()).matches("[^\\n\\r]+");
      return true;
    } catch (RuntimeException | StackOverflowError e) {
      throw new AssertionError("crashed on: " + input, e);
    }
  }

  private static List<String> tokens(String text) {
    return new ArrayList<>(TOKEN.matcher(text).results().map(token -> token.group()).toList());
  }

  private static String pick(List<String> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
