package dbmsim.configs.input.generate;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.google.common.base.Ascii;
import com.google.common.primitives.Ints;
import io.trino.tpch.Distribution;
import io.trino.tpch.Distributions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The grammar of TPC-H's comments as a table of steps, which can be walked without a branch.
 *
 * <p>A step writes a word, or nothing if it only settles the form of a sentence or a phrase. One
 * random number then picks the next step among a run of equally likely ones, in which a common word
 * stands many times. There is a run for each way in which a sentence can still go on. The text
 * starts at step 0.
 */
final class TpchGrammar {
  private static final String SENTENCE = "S";

  // A step is one int, so that the table stays in the processor's cache.
  private static final int LENGTH_BITS = 5;
  private static final int CHOICES_BITS = 10;

  private final Distributions words;
  private final List<Step> steps = new ArrayList<>();
  private final int[] packed;
  private final byte[][] texts;

  /**
   * {@code rest} has a letter for each part that the sentence still lacks: a capital for a part of
   * the sentence itself, and a small one for a word of a phrase.
   */
  private record Step(String text, String rest) {}

  TpchGrammar(Distributions words) {
    this.words = words;
    steps.add(new Step("", SENTENCE));
    Map<String, Integer> runs = new HashMap<>();
    Map<String, byte[]> spellings = new HashMap<>();
    List<Integer> table = new ArrayList<>();
    // Adding a run adds steps, whose own runs are added when the loop comes to them.
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      table.add(runs.computeIfAbsent(step.rest(), this::addRun) | step.text().length());
    }
    packed = Ints.toArray(table);
    texts =
        steps.stream()
            .map(step -> spellings.computeIfAbsent(step.text(), text -> text.getBytes(US_ASCII)))
            .toArray(byte[][]::new);
  }

  byte[] text(int step) {
    return texts[step];
  }

  int length(int step) {
    return packed[step] & ((1 << LENGTH_BITS) - 1);
  }

  /** How many steps may follow this one. */
  int choices(int step) {
    return (packed[step] >>> LENGTH_BITS) & ((1 << CHOICES_BITS) - 1);
  }

  /** The first of the steps that may follow this one. */
  int firstChoice(int step) {
    return packed[step] >>> (LENGTH_BITS + CHOICES_BITS);
  }

  /** Adds the steps that can supply the first missing part, and gives their packed place. */
  private int addRun(String missing) {
    int first = steps.size();
    Distribution choices = choicesFor(missing.charAt(0));
    for (int i = 0; i < choices.size(); i++) {
      Step step = step(missing.charAt(0), choices.getValue(i), missing.substring(1));
      // The library's weights are running totals.
      while (steps.size() < first + choices.getWeight(i)) {
        steps.add(step);
      }
    }
    return (first << CHOICES_BITS | (steps.size() - first)) << LENGTH_BITS;
  }

  private static Step step(char part, String choice, String rest) {
    return switch (part) {
      case 'S' -> new Step("", choice.replace(" ", ""));
      case 'N', 'V' -> new Step("", Ascii.toLowerCase(choice.replace(" ", "")) + rest);
      case 'P' -> new Step(" " + choice + " the", "N" + rest);
      case 'T' -> new Step(choice, SENTENCE);
      default ->
          rest.startsWith(",")
              ? new Step(" " + choice + ",", rest.substring(1))
              : new Step(" " + choice, rest);
    };
  }

  private Distribution choicesFor(char part) {
    return switch (part) {
      case 'S' -> words.getGrammars();
      case 'N' -> words.getNounPhrase();
      case 'V' -> words.getVerbPhrase();
      case 'P' -> words.getPrepositions();
      case 'T' -> words.getTerminators();
      case 'd' -> words.getAdverbs();
      case 'j' -> words.getAdjectives();
      case 'n' -> words.getNouns();
      case 'v' -> words.getVerbs();
      case 'x' -> words.getAuxiliaries();
      default -> throw new IllegalStateException("no part of a sentence is called " + part);
    };
  }
}
