package dbmsim.cli;

import static com.google.common.truth.Truth.assertThat;
import static dbmsim.cli.Invocation.dbmsim;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import dbmsim.api.Dbmsim;
import dbmsim.configs.input.yaml.Catalog;
import dbmsim.configs.input.yaml.Documents;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.input.yaml.Origin;
import dbmsim.configs.study.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every command warns of a setting that cannot matter, and of no other. */
final class IdleSettingsTest {
  private static final String HASHINGS =
      "backend.hashings has no effect, because backend.type is hardware and host.algorithm is"
          + " hash. It applies when backend.type is software, or host.algorithm is shin.";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"run", "export verilog"})
  void aCommandWarnsOnceAndGoesOn(String command) {
    assertThat(warnings(command + " himod --set backend.hashings=5 --set scale=0.25"))
        .containsExactly("dbmsim: --set backend.hashings=5: " + HASHINGS);
  }

  @Test
  void theApiWarns() {
    Dbmsim small = Dbmsim.machine("himod").set("scale", 0.25).set("backend.hashings", 5);
    assertThat(small.run().warnings()).containsExactly("set(backend.hashings, 5): " + HASHINGS);
    assertThat(small.run(folder).warnings()).hasSize(1);
    assertThat(small.set("backend.type", "software").run().warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"check", "describe"})
  void aFilesKeyIsNamedByItsPlace(String command) throws IOException {
    Path file = write("m.yaml", "extends: conventional\ndisk:\n  geometry: {heads: 4}\n");
    assertThat(dbmsim(command, file).expect(0).err().strip())
        .isEqualTo(
            "dbmsim: "
                + file
                + ":3:21: disk.geometry.heads has no effect, because disk.model is constant."
                + " It applies when disk.model is geometry.");
  }

  @Test
  void describeSaysWhenAKeyApplies() {
    assertThat(dbmsim("describe", "conventional").out().replaceAll("\\s+", " "))
        .contains("cylinder. Applies when disk.model is geometry. It has no effect on this");
  }

  @Test
  void aSavedRunWarnsOnlyOfWhatIsSetAnew() {
    warnings("run himod --set backend.hashings=5 --set scale=0.25");
    Path saved = folder.resolve("out");
    assertThat(dbmsim("check", saved).expect(0).err()).isEmpty();
    assertThat(warnings("run", saved)).isEmpty();
    Path other = folder.resolve("other");
    assertThat(dbmsim("run", saved, "--set", "backend.hashings=3", "--out", other).err().strip())
        .isEqualTo("dbmsim: --set backend.hashings=3: " + HASHINGS);
  }

  @Test
  void whatIsBundledOrInheritedFromItIsQuiet() {
    for (String machine : Documents.MACHINES.names()) {
      assertThat(dbmsim("describe", machine).expect(0).err()).isEmpty();
    }
    // Without a back-end, the ports that the bundled file gives are idle.
    String alone = "backend={type: none, count: 1, parallel_hashing: no}";
    assertThat(
            dbmsim("describe", "himod-parallel", "--set", alone, "--set", "merge.processors=0")
                .expect(0)
                .err())
        .doesNotContain("memory.ports");
  }

  @Test
  void aRomFileLeavesTheSeedIdle() throws IOException {
    Path rom = write("rom.hex", "0001\n".repeat(5 * 16 * 64));
    assertThat(
            dbmsim("describe", "himod", "--set", "backend.coder={seed: 2, rom: '" + rom + "'}")
                .expect(0)
                .err())
        .contains("backend.coder.seed has no effect, because backend.coder.rom is ");
  }

  @Test
  void seedNeedsARandomRelationAndNumbersAFile() {
    Dbmsim small = Dbmsim.machine("himod").set("scale", 0.25).set("seed", 2);
    assertThat(small.run().warnings()).isEmpty();
    assertThat(small.set("numbers", "declared").run().warnings().get(0))
        .contains("numbers has no effect");
    assertThat(small.workload("wisconsin-abprime").run().warnings().get(0))
        .startsWith("set(seed, 2): seed has no effect");
    Node.Mapping seeds =
        Node.Mapping.empty()
            .with("workloads", "wisconsin-abprime")
            .with("seeds", Node.Scalar.of("3", Origin.of("--seeds 3")));
    assertThat(
            Iterables.getOnlyElement(
                Study.load(List.of("himod"), seeds, Catalog.onClassPath()).warnings()))
        .startsWith("--seeds 3: seed has no effect");
  }

  @Test
  void aWorkloadsKeysAreIdleIfItsQueryHasNoUseForThem() throws IOException {
    write("a.csv", "k\n1\n2\n");
    String text =
        """
        scale: 2
        relations:
          a: {file: a.csv, columns: {k: int}}
          b: {generate: zipf}
        query: {select: {from: a, where: %s}}
        """;
    Path workload = write("w.yaml", text.formatted("k < 2"));
    String err = dbmsim("check", workload).expect(0).err();
    assertThat(err).contains("w.yaml:1:8: scale has no effect");
    assertThat(err).contains("w.yaml:4:17: relations.b has no effect");
    assertThat(warnings("run himod", workload)).hasSize(2);
    assertThat(warnings("run", folder.resolve("out"))).isEmpty();

    for (String scaled : List.of("k < 1 * scale", "k < scale * 2", "k < scale")) {
      write("w.yaml", text.formatted(scaled));
      assertThat(dbmsim("check", workload).expect(0).err()).doesNotContain("scale has");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"--set backend.hashings=5 --seeds 2", "--vary backend.hashings=2,5"})
  void aStudyWarnsOnceAndItsSavedFileNotAtAll(String flags) {
    List<String> warnings = warnings("compare himod himod-cafs --set scale=0.25 " + flags);
    assertThat(warnings).hasSize(1);
    assertThat(warnings.get(0)).endsWith("5: " + HASHINGS);
    assertThat(warnings("compare", folder.resolve("out"))).isEmpty();
  }

  @Test
  void aKeyThatMattersAtSomePointIsQuiet() throws IOException {
    String study =
        """
        machines: [himod, {machine: himod, label: own, set: {backend.queue_depth: 4}}]
        set: {backend.conversion_time: 3 cycles}
        vary: {backend.type: [none, %s], backend.hashings: [2, 5]}
        """;
    assertThat(
            dbmsim("check", write("s.yaml", study.formatted("software, hardware"))).expect(0).err())
        .isEmpty();
    String err = dbmsim("check", write("s.yaml", study.formatted("software"))).expect(0).err();
    assertThat(err.lines().toList()).hasSize(1);
    assertThat(err).contains("s.yaml:2:32: backend.conversion_time has no effect");
  }

  @Test
  void aSetThatLosesToAMachinesOwnIsReported() throws IOException {
    Path study =
        write(
            "s.yaml",
            """
            machines:
              - himod
              - {machine: himod, label: same, set: {backend.levels: 3}}
              - {machine: himod, label: flat, set: {backend: {levels: 1}}}
            workloads: [{workload: names, set: {scale: 0.25}}]
            """);
    assertThat(warnings("compare --set backend.levels=3 --set scale=2", study))
        .containsExactly(
            "dbmsim: --set backend.levels=3: backend.levels has no effect on 'flat', whose own"
                + " 'set' wins.",
            "dbmsim: --set scale=2: scale has no effect on 'names', whose own 'set' wins.");
  }

  @Test
  void noBundledStudyWarns() {
    for (String study : Documents.STUDIES.names()) {
      // Loading this one plans 22 queries, which is left to TpchAnswersTest.
      if (!study.equals("tpch")) {
        assertThat(Study.load(study, Catalog.onClassPath()).warnings()).isEmpty();
      }
    }
  }

  /** The warnings of a command that succeeds. */
  private List<String> warnings(String command, Object... more) {
    List<Object> words = new ArrayList<>(Splitter.on(' ').splitToList(command));
    words.addAll(List.of(more));
    words.addAll(List.of("--out", folder.resolve("out")));
    return dbmsim(words.toArray())
        .expect(0)
        .err()
        .lines()
        .filter(line -> line.startsWith("dbmsim: "))
        .toList();
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
