package dbmsim.cli;

import static com.google.common.truth.Truth.assertThat;
import static dbmsim.cli.Invocation.dbmsim;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class TraceFollowTest {
  private static Path run;

  @BeforeAll
  static void run(@TempDir Path home) {
    run = home;
    dbmsim("run", "grace", "names", "--out", run).expect(0);
  }

  @Test
  void listsTheTuplesAndTheirStepsAndSaysThatItIsCut() {
    String text = dbmsim("trace", "follow", run, "--key", "Smith").expect(0).out();

    assertThat(text).startsWith("join on surname: 17 sources, 5 targets, 85 results\n  S1 ");
    assertThat(text)
        .containsMatch(
            "(?s) S1 +disk0 +reads it.* S1 +disk0.outlet +hashes it to bucket \\d+ .* S1"
                + " +disk0.outlet +sends it on staging_ring.channel\\d to memory\\d.* S1"
                + " +processor\\d +gives it out sorted.* S1 +processor\\d.tmu +merges it with T1");
    assertThat(text).contains("The list is cut to 10 tuples of each operand");
  }

  @Test
  void anUnknownKeyIsBadInput() {
    assertThat(dbmsim("trace", "follow", run, "--key", "Smiht").expect(2).err())
        .contains("Did you mean 'Smith'?");
  }
}
