package dbmsim.configs.input.schema;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dbmsim.configs.testing.Golden;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Each excerpt of the page follows a link to its file, and stands in that file. */
final class ExtendingDocsTest {
  private static final Pattern EXCERPT =
      Pattern.compile("\\]\\(([^)]+)\\):\n\n```\\w+\n([^`]+)```");

  @Test
  void theExcerptsAreRealCode() throws IOException {
    Path docs = Golden.root().resolve("docs");
    String page = Files.readString(docs.resolve("extending.md"));
    List<MatchResult> excerpts = EXCERPT.matcher(page).results().toList();

    assertThat(excerpts).isNotEmpty();
    assertThat(excerpts)
        .hasSize((int) page.lines().filter(line -> line.matches("```(java|yaml)")).count());
    for (MatchResult excerpt : excerpts) {
      assertWithMessage("docs/extending.md quotes %s", excerpt.group(1))
          .that(unindented(Files.readString(docs.resolve(excerpt.group(1)))))
          .contains(unindented(excerpt.group(2)));
    }
  }

  private static String unindented(String code) {
    return code.lines().map(String::strip).collect(Collectors.joining("\n"));
  }
}
