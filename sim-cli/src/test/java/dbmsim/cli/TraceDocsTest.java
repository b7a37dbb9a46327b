package dbmsim.cli;

import static com.google.common.truth.Truth.assertThat;
import static dbmsim.cli.Invocation.dbmsim;

import dbmsim.configs.testing.Golden;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each {@code console} block of the page is a command and what it really prints. */
final class TraceDocsTest {
  private static final String PAGE = "docs/traces.md";
  private static final Pattern EXCERPT = Pattern.compile("(```console\n\\$ dbmsim (.*)\n)[^`]*");
  private static final Pattern WORD = Pattern.compile("'[^']*'|\\S+");

  @TempDir Path folder;

  @Test
  void theExcerptsAreRealOutput() throws IOException {
    Path workload = Golden.root().resolve("traces/himod-example/workload.yaml");
    dbmsim("run", "himod", workload, "--out", folder.resolve("example")).expect(0);
    String page = Files.readString(Golden.root().resolve(PAGE));
    assertThat(EXCERPT.matcher(page).results().count()).isAtLeast(7);

    Golden.check(
        PAGE,
        EXCERPT
            .matcher(page)
            .replaceAll(
                block -> Matcher.quoteReplacement(block.group(1) + output(block.group(2)))));
  }

  private String output(String command) {
    return dbmsim(
            WORD.matcher(command)
                .results()
                .map(word -> word.group().replace("'", ""))
                .map(word -> word.equals("example") ? folder.resolve(word).toString() : word)
                .toArray())
        .expect(0)
        .out();
  }
}
