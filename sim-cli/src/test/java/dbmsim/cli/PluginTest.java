package dbmsim.cli;

import static com.google.common.truth.Truth.assertThat;
import static dbmsim.cli.Invocation.dbmsim;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dbmsim.api.Dbmsim;
import dbmsim.api.Result;
import dbmsim.api.Statistics;
import dbmsim.configs.input.io.InputFile;
import dbmsim.core.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The manual's plug-in, in every command that takes one. */
final class PluginTest {
  private static final Path MACHINE = PluginJars.EXAMPLE.resolve("machine.yaml");
  private static final String SMALL = "--set=scale=0.05";

  private static Path jar;
  private static String plugin;
  private static Path run;

  /** A jar of the same name and classes, but other bytes. */
  private static String rebuilt;

  @TempDir Path folder;

  @BeforeAll
  static void build(@TempDir Path home) throws IOException {
    jar = PluginJars.example(home, System.getProperty("java.class.path"));
    plugin = "--plugin=" + jar;
    Files.writeString(home.resolve("classes/more.txt"), "more");
    Path other = Files.createDirectory(home.resolve("other")).resolve("associative.jar");
    rebuilt = "--plugin=" + PluginJars.pack(home.resolve("classes"), other);
    run = home.resolve("run");
    dbmsim("run", MACHINE, SMALL, plugin, "--out", run).expect(0);
  }

  /**
   * A key of 2 bytes takes 16 bit times of 3 cycles to match, and twice that to store. Of the five
   * tuples, two bring a new key.
   */
  @Test
  void thePartTakesTheTimeWorkedOutByHand() throws IOException {
    Path source = Files.writeString(folder.resolve("a.csv"), "k\naa\nbb\n");
    Path target = Files.writeString(folder.resolve("b.csv"), "k\nbb\naa\nbb\n");
    Result result =
        Dbmsim.machine(MACHINE.toString())
            .plugin(jar)
            .join(source, target, "k")
            .set("processors.count", 1)
            .set("processors.bit_time", "3 cycles")
            .run();
    assertThat(result.verified()).isTrue();
    assertThat(result.rows()).hasSize(3);
    assertThat(result.statistics().value("processor0.array.matches")).isEqualTo(3);
    assertThat(result.statistics().cyclesIn("processor0.array", "matching")).isEqualTo(3 * 48);
    assertThat(result.statistics().cyclesIn("processor0.array", "storing")).isEqualTo(2 * 96);
  }

  @Test
  void aSlowPartIsOnTheCriticalPathWithItsParameter() {
    assertThat(
            dbmsim("run", MACHINE, SMALL, plugin, "--set=processors.bit_time=1 ms", "--out", folder)
                .expect(0)
                .out())
        .contains("dbmsim trace explain " + folder + " --plugin " + jar);
    assertThat(dbmsim("trace", "explain", folder, plugin).expect(0).out())
        .containsMatch(
            "largest shares:\n  processor.\\.array storing +processors.bit_time +1 ms\n");
  }

  @Test
  void thePartTellsOfAFollowedTuple() {
    assertThat(dbmsim("trace", "follow", run, plugin, "--key=Boyd").expect(0).out())
        .containsMatch("processor.\\.array +stores its key in a free word");
  }

  @Test
  void aRunRecordsTheJarAndShowsThePart() throws IOException {
    assertThat(Files.readString(run.resolve("run.yaml")))
        .containsMatch("(?s)\nplugins:.*name: associative.jar.*" + InputFile.of(jar).sha256());
    assertThat(Files.readString(run.resolve("run.yaml"))).doesNotContain(jar.toString());
    assertThat(Files.readString(run.resolve("report.html"))).contains("256 words each");
    assertThat(
            dbmsim("trace", "show", run, plugin, "--cycles=all", "--signals=*.array")
                .expect(0)
                .out())
        .contains("storing");
  }

  @Test
  void aJarThatIsNotUsedLeavesNoMark() throws IOException {
    dbmsim("run", "grace", SMALL, plugin, "--out", folder.resolve("a")).expect(0);
    dbmsim("run", "grace", SMALL, "--out", folder.resolve("b")).expect(0);
    for (String file : List.of("run.yaml", "stats.json")) {
      assertThat(Files.mismatch(folder.resolve("a/" + file), folder.resolve("b/" + file)))
          .isEqualTo(-1);
    }
  }

  @Test
  void aSavedRunNeedsTheSameJarAgainEvenIfItLiesInTheFolder() throws IOException {
    Files.copy(jar, run.resolve("associative.jar"));
    for (Invocation refused :
        List.of(
            dbmsim("run", run, "--out", folder),
            dbmsim("run", run, "sparse", "--out", folder),
            dbmsim("check", run),
            dbmsim("trace", "show", run),
            dbmsim("trace", "diff", run, run))) {
      assertThat(refused.refusal()).containsMatch("needs the plug-in associative.jar.*--plugin");
    }
    assertThat(dbmsim("trace", "show", run, rebuilt).refusal())
        .contains("the plug-in associative.jar has changed");

    Path renamed = Files.copy(jar, folder.resolve("renamed.jar"));
    dbmsim("trace", "diff", run, run, "--plugin", renamed).expect(0);
    dbmsim("run", run, plugin, plugin, "--out", folder.resolve("again")).expect(0);
    assertThat(Files.mismatch(run.resolve("stats.json"), folder.resolve("again/stats.json")))
        .isEqualTo(-1);
  }

  @Test
  void aMachineFileSaysWhatItLacks() {
    assertThat(dbmsim("check", MACHINE).refusal()).containsMatch("'associative'.*--plugin");
    assertThat(dbmsim("describe", "grace", "--set=architecture=other").refusal())
        .containsMatch("'other'.*--plugin");
  }

  @Test
  void theCommandsThatOnlyReadKnowItsTypes() {
    assertThat(dbmsim("list", plugin).expect(0).out())
        .containsMatch("associative.jar\\s+associative +Matches");
    assertThat(dbmsim("schema", plugin).expect(0).out()).contains("word_size");
    assertThat(dbmsim("schema").expect(0).out()).doesNotContain("word_size");
    assertThat(dbmsim("describe", MACHINE, plugin).expect(0).out())
        .containsMatch("(?s)\\* processors.words: 256.*array.used.*storing.*array.matches");
  }

  @Test
  void aPartRefusesWhatItCannotDoLikeAnyOther() {
    assertThat(
            dbmsim("run", MACHINE, SMALL, plugin, "--set=processors.word_size=1 B", "--out", folder)
                .refusal())
        .containsMatch("--set processors.word_size.*a key has");
  }

  @Test
  void aStudyRunsAgainOnlyThePointsWhoseJarHasChanged() throws IOException {
    for (String shard : List.of("1/2", "2/2")) {
      assertThat(
              dbmsim("compare", "grace", MACHINE, SMALL, plugin, "--shard", shard, "--out", folder)
                  .expect(0)
                  .out())
          .contains("study.yaml --plugin " + jar + " --collect");
    }
    assertThat(Files.readString(folder.resolve("study.yaml"))).contains(InputFile.of(jar).sha256());
    assertThat(dbmsim("compare", folder, "--collect").refusal()).contains("needs the plug-in");
    assertThat(dbmsim("compare", folder, rebuilt).refusal()).contains("has changed");
    Invocation collected = dbmsim("compare", folder, plugin, "--collect").expect(0);
    assertThat(collected.out()).contains("2 of 2 collected");
    assertThat(collected.err()).isEmpty();
    assertThat(dbmsim("compare", folder, plugin).expect(0).out()).contains("0 simulated, 2 reused");

    Path stats = folder.resolve("points/machine_names/stats.json");
    String before = Files.readString(stats);
    long cycles = Statistics.read(stats).cycles();
    assertThat(dbmsim("compare", "grace", MACHINE, SMALL, rebuilt, "--out", folder).expect(0).out())
        .contains("1 simulated, 1 reused");
    assertThat(Statistics.read(stats).cycles()).isEqualTo(cycles);
    assertThat(Files.readString(stats)).isNotEqualTo(before); // Its model differs.
  }

  @Test
  void sensitivityFindsThePartsAssumption() throws IOException {

    Path out = folder.resolve("out");
    dbmsim("compare", MACHINE, SMALL, plugin, "--sensitivity", "--out", out).expect(0);
    String table = Files.readString(out.resolve("sensitivity.csv"));
    assertThat(table).containsMatch(",processors.bit_time,2,[0-9.]+,200 ns");
    assertThat(table).containsMatch(",processors.word_size,2,[0-9.]+,64 B");
  }

  @Test
  void twoJarsCannotHaveOneType() {
    assertThat(dbmsim("list", plugin, rebuilt).refusal())
        .containsMatch(
            "other.associative.jar: the name 'associative'.* is taken .*associative.jar");
  }

  @Test
  void theApiNamesAJarThatIsMissing() {
    Dbmsim grace = Dbmsim.machine("grace");
    assertThat(assertThrows(BadInputException.class, () -> grace.plugin(folder.resolve("no.jar"))))
        .hasMessageThat()
        .contains("no.jar: no such file");
  }
}
