package dbmsim.cli;

import static com.google.common.truth.Truth.assertThat;

import dbmsim.configs.testing.Golden;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every relative link in the manual leads to a file, and every anchor to a heading. */
final class DocLinksTest {
  private static final Pattern FENCED = Pattern.compile("(?ms)^```.*?^```");
  private static final Pattern RELATIVE_LINK = Pattern.compile("]\\((?![a-z]+:)([^)\\s]+)\\)");
  private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)$");

  @Test
  void everyLinkResolves() throws IOException {
    List<Path> pages = new ArrayList<>(List.of(Golden.root().resolve("README.md")));
    try (Stream<Path> files = Files.walk(Golden.root().resolve("docs"))) {
      files.filter(file -> file.toString().endsWith(".md")).sorted().forEach(pages::add);
    }
    assertThat(pages.size()).isGreaterThan(1);

    assertThat(brokenLinks(pages)).isEmpty();
  }

  @Test
  void findsMissingFilesAndHeadings(@TempDir Path folder) throws IOException {
    Path page =
        Files.writeString(
            folder.resolve("a.md"),
            """
            # A run's `stats.json`
            [here](#a-runs-statsjson), [too](a.md#a-runs-statsjson), [web](https://example.org)
            [no file](b.md), [no heading](a.md#comment)
            ```sh
            # comment
            [code](c.md)
            ```
            """);

    assertThat(brokenLinks(List.of(page))).containsExactly("a.md: b.md", "a.md: a.md#comment");
  }

  private static List<String> brokenLinks(List<Path> pages) throws IOException {
    List<String> broken = new ArrayList<>();
    for (Path page : pages) {
      for (String link : matches(RELATIVE_LINK, page)) {
        if (!resolves(page, link)) {
          broken.add(page.getFileName() + ": " + link);
        }
      }
    }
    return broken;
  }

  private static boolean resolves(Path page, String link) throws IOException {
    int hash = link.indexOf('#');
    if (hash < 0) {
      return Files.exists(page.resolveSibling(link));
    }
    Path target = hash == 0 ? page : page.resolveSibling(link.substring(0, hash));
    return Files.isRegularFile(target)
        && matches(HEADING, target).stream()
            .map(DocLinksTest::anchor)
            .anyMatch(link.substring(hash + 1)::equals);
  }

  /** The anchor that GitHub gives a heading. */
  private static String anchor(String heading) {
    return heading.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}_ -]", "").replace(' ', '-');
  }

  private static List<String> matches(Pattern pattern, Path page) throws IOException {
    String prose = FENCED.matcher(Files.readString(page)).replaceAll("");
    return pattern.matcher(prose).results().map(match -> match.group(1)).toList();
  }
}
