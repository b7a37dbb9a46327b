package dbmsim.cli;

import static com.google.common.truth.Truth.assertThat;
import static dbmsim.cli.Invocation.dbmsim;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class HashesCommandTest {
  @TempDir Path folder;

  @Test
  void jsonGivesEachMethodsDeviationOnTheUsersKeys() throws IOException {
    Path file = Files.writeString(folder.resolve("keys.csv"), "n;Key\n1;A\n2;A\n");

    String json = dbmsim("hashes", "--keys", file, "--column", "key", "--json").expect(0).out();

    // Both keys fall in one bucket: 4/256 - (2/256)^2.
    assertThat(json)
        .containsMatch(
            "\"method\" : \"division\",\\s+\"keys\" : \"Key\",\\s+\"msd\" : 0.01556396484375,");
  }

  @Test
  void mistakesAreNamed() throws IOException {
    Path file = Files.writeString(folder.resolve("keys.csv"), "id,name\n1,\n");

    assertThat(dbmsim("hashes", "--keys", file).refusal()).contains("--column: id, name");
    assertThat(dbmsim("hashes", "--keys", file, "--column", "nmae").refusal()).contains("'name'");
    assertThat(dbmsim("hashes", "--keys", file, "--column", "name").refusal()).contains("no keys");
    Files.writeString(folder.resolve("report.html"), "mine");
    assertThat(dbmsim("hashes", "--out", folder).refusal()).contains("did not write");
  }

  @Test
  void theTableGivesTheSameDeviation() throws IOException {
    Path file = Files.writeString(folder.resolve("keys.csv"), "key\n" + "A\n".repeat(32));
    // All 32 keys fall in one bucket: 1024/256 - (32/256)^2 = 3.984.
    assertThat(dbmsim("hashes", "--keys", file, "--column", "key").expect(0).out())
        .containsMatch("\n  division +3\\.98 ");
  }
}
