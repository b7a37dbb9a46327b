package dbmsim.cli;

import static com.google.common.truth.Truth.assertThat;
import static dbmsim.cli.Invocation.dbmsim;
import static java.util.stream.Collectors.joining;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import dbmsim.configs.testing.Golden;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows the tutorial: saves its file, runs its commands, and finds the lines that it quotes. */
final class TutorialTest {
  private static final String PAGE = "docs/tutorial.md";
  private static final Pattern BLOCK = Pattern.compile("(?s)```(\\w+)\n(.*?)\n```");
  private static final Pattern CONDITION = Pattern.compile("enter\\s+`([^`]+)`");
  private static final CharMatcher NUMBERS = CharMatcher.anyOf("0123456789,. ");
  private static final String OWN_PATH = "(first|both|sweep|wide\\.yaml)(/.*)?";

  @TempDir Path folder;
  private String page = "";
  private List<String> printed = List.of();

  @Test
  void everyStepDoesWhatThePageSays() throws Exception {
    page = Files.readString(Golden.root().resolve(PAGE));
    String current = page;

    for (MatchResult block : BLOCK.matcher(page).results().toList()) {
      String text = block.group(2);
      switch (block.group(1)) {
        case "sh" -> run(text);
        case "yaml" -> Files.writeString(folder.resolve("wide.yaml"), text);
        default ->
            current =
                current.replace(text, text.lines().map(this::asPrinted).collect(joining("\n")));
      }
    }

    Golden.check(PAGE, current);
    assertThat(page).contains("256 is the fastest");
    assertThat(fastestOfTheSweep()).isEqualTo("256");
  }

  private void run(String command) throws Exception {
    Object[] words =
        Splitter.on(' ')
            .splitToStream(command)
            .skip(1)
            .map(word -> word.matches(OWN_PATH) ? folder.resolve(word) : word)
            .toArray();
    if (words[0].equals("view")) {
      Viewer.serving(this::runToTheCondition, words);
    } else {
      printed = dbmsim(words).expect(0).out().lines().map(String::strip).toList();
    }
  }

  /** The line of the last command that differs from a quoted one only in its numbers. */
  private String asPrinted(String quoted) {
    String words = NUMBERS.removeFrom(quoted);
    return printed.stream()
        .filter(line -> NUMBERS.removeFrom(line).equals(words))
        .findFirst()
        .orElseThrow(() -> new AssertionError("'" + quoted + "' is not among " + printed));
  }

  private void runToTheCondition(ViewClient viewer) {
    String condition = CONDITION.matcher(page).results().findFirst().orElseThrow().group(1);
    String when = URLEncoder.encode(condition, StandardCharsets.UTF_8);
    assertThat(viewer.get("api/find?cycle=0&direction=forward&when=" + when))
        .containsMatch("\"cycle\": ?[1-9]");
  }

  /** A row of the last table begins with the machine, the buckets and the cycles. */
  private String fastestOfTheSweep() {
    return printed.stream()
        .filter(line -> line.matches("himod .*%.*"))
        .map(line -> Splitter.on(' ').omitEmptyStrings().splitToList(line.replace(",", "")))
        .min(Comparator.comparingLong(cells -> Long.parseLong(cells.get(2))))
        .orElseThrow()
        .get(1);
  }
}
