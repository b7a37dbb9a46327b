package dbmsim.cli;

import static com.google.common.truth.Truth.assertThat;
import static dbmsim.cli.Invocation.dbmsim;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows the options of a CSV dialect from the command line into a saved run and back. */
final class DialectFlagsTest {
  @TempDir Path home;

  @Test
  void theFlagsAreSavedWithTheRun() throws IOException {
    String joined =
        join(
            "Stock,March\nk,v\n% note\n\\N,x\nNA,y\n'a\\'b'\n",
            "--header=2",
            "--null-values=\\N,NA",
            "--quote='",
            "--escape=backslash",
            "--comment=%",
            "--short-rows=pad");

    assertThat(joined).endsWith("\r\na'b,,a'b,\r\n");
    assertThat(joined.lines().count()).isEqualTo(2);
    assertThat(repeat()).isEqualTo(joined);
  }

  /** Release 1.0.0 took these three lines as one row, and saved none of the dialect's keys. */
  @Test
  void aRunInTheFirstFormatKeepsItsReading() throws IOException {
    String joined = join("k\tv\tw\n1\t\"open\t5\n2\tplain\t6\n3\tpipe 12\"\t7\n");
    assertThat(joined).contains("\r\n2,plain,6,2,plain,6\r\n");

    Path saved = home.resolve("run/run.yaml");
    Files.writeString(
        saved,
        Files.readString(saved)
            .replace("format: 2", "format: 1")
            .replaceAll("(?m)^ +(null_values|quote|escape|comment|short_rows):.*\n", ""));
    Files.delete(home.resolve("run/stats.json"));

    String cell = "\"open\t5\n2\tplain\t6\n3\tpipe 12\"";
    assertThat(repeat()).endsWith("\r\n1," + cell + ",7,1," + cell + ",7\r\n");
  }

  private String join(String text, String... flags) throws IOException {
    Path file = Files.writeString(home.resolve("t.csv"), text);
    List<Object> words =
        new ArrayList<>(
            List.of(
                "run",
                "himod",
                "--source",
                file,
                "--target",
                file,
                "--on",
                "k",
                "--out",
                home.resolve("run")));
    words.addAll(List.of(flags));
    dbmsim(words.toArray()).expect(0);
    return Files.readString(home.resolve("run/result.csv"));
  }

  private String repeat() throws IOException {
    dbmsim("run", home.resolve("run/run.yaml"), "--out", home.resolve("again")).expect(0);
    return Files.readString(home.resolve("again/result.csv"));
  }
}
