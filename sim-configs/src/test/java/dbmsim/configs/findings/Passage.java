package dbmsim.configs.findings;

import static com.google.common.truth.Truth.assertWithMessage;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Splitter;
import dbmsim.configs.testing.Golden;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A section of a Markdown page, into which a test puts measured numbers.
 *
 * <p>The page has no markers. A table's row is found by its first cell and a sentence by its words,
 * and only their numbers are replaced. Write {@code ?} for a number that is yet to be measured.
 */
final class Passage {
  /** Not the digits in a name, such as MC68030 or haf0. */
  private static final String NUMBER = "(?<![\\w.,])(\\?|\\d(?:[\\d,.]*\\d)?)";

  /** A cell holds figures if it begins with one. */
  private static final Pattern CELL = Pattern.compile("(?<=\\| )[?\\d][^|]*");

  private static final Pattern FIGURE_IN_PROSE =
      Pattern.compile(NUMBER + "(%|\\s+(times|ms|s|cycles)\\b)");

  private final String place;
  private final List<String> untrue = new ArrayList<>();
  private String text;

  /** The text without what the test has vouched for. */
  private String rest;

  Passage(String place, String text) {
    this.place = place;
    this.text = text;
    rest = text;
  }

  /** Lets {@code filler} work on the section under a heading, and compares or rewrites the page. */
  static void check(String path, String heading, Consumer<Passage> filler) throws IOException {
    String page = Files.readString(Golden.root().resolve(path));
    Matcher section =
        Pattern.compile("(?ms)^#+ " + Pattern.quote(heading) + "\n(.*?)(?=^##+ |\\z)")
            .matcher(page);
    assertWithMessage("%s has no heading '%s'", path, heading).that(section.find()).isTrue();
    Passage passage = new Passage(path + ", '" + heading + "'", section.group(1));
    filler.accept(passage);
    Golden.check(
        path,
        page.substring(0, section.start(1)) + passage.text() + page.substring(section.end(1)));
    assertWithMessage("%s: statements that are untrue", passage.place)
        .that(passage.untrue)
        .isEmpty();
  }

  String text() {
    return text;
  }

  /** Fills the row whose first cell is {@code label}. */
  void row(String label, Figure... figures) {
    Pattern row = Pattern.compile("(?m)^\\| " + Pattern.quote(label) + " (\\|.*)$");
    MatchResult found = find(row, label);
    List<Numeral> numbers = Figure.all(List.of(figures)).numbers();
    Pattern number = Pattern.compile(NUMBER);
    assertWithMessage("%s: the numbers in the row '%s'", place, label)
        .that(
            CELL.matcher(found.group(1))
                .results()
                .flatMap(cell -> number.matcher(cell.group()).results())
                .count())
        .isEqualTo(numbers.size());
    Iterator<Numeral> next = numbers.iterator();
    String cells =
        CELL.matcher(found.group(1))
            .replaceAll(
                cell ->
                    Matcher.quoteReplacement(
                        number
                            .matcher(cell.group())
                            .replaceAll(old -> next.next().replace(old.group()))));
    put(found, 1, cells);
  }

  /** Fills the sentence that has these words, in which each {@code #} stands for a number. */
  void sentence(String words, Figure... figures) {
    String pattern =
        Splitter.on(' ')
            .splitToStream(words)
            .map(
                word ->
                    Splitter.on('#')
                        .splitToStream(word)
                        .map(Pattern::quote)
                        .collect(joining(NUMBER)))
            .collect(joining("\\s+"));
    MatchResult found = find(Pattern.compile(pattern), words);
    List<Numeral> numbers = Figure.all(List.of(figures)).numbers();
    assertWithMessage("%s: the numbers in '%s'", place, words)
        .that(numbers)
        .hasSize(found.groupCount());
    // From the last, so that the places of the others hold.
    for (int group = found.groupCount(); group > 0; group--) {
      put(found, group, numbers.get(group - 1).replace(found.group(group)));
    }
  }

  /** Demands that the page says these words, and notes if they are untrue. */
  void says(String words, boolean holds) {
    sentence(words);
    if (!holds) {
      untrue.add(words);
    }
  }

  List<String> untrue() {
    return untrue;
  }

  /** The figures, in prose or in the body of a table, that nothing has filled. */
  List<String> unchecked() {
    List<String> found = new ArrayList<>();
    FIGURE_IN_PROSE.matcher(rest).results().map(MatchResult::group).forEach(found::add);
    String cells = rest.replaceAll("(?m)^\\|.*\n\\|[-:|]+$", "").replaceAll("(?m)^\\|[^|]*", "");
    CELL.matcher(cells).results().map(cell -> cell.group().strip()).forEach(found::add);
    return found;
  }

  private MatchResult find(Pattern pattern, String words) {
    List<MatchResult> found = pattern.matcher(text).results().toList();
    assertWithMessage("%s: the places that say '%s'", place, words).that(found).hasSize(1);
    rest = pattern.matcher(rest).replaceFirst("");
    return found.get(0);
  }

  private void put(MatchResult found, int group, String replacement) {
    text = text.substring(0, found.start(group)) + replacement + text.substring(found.end(group));
  }
}
