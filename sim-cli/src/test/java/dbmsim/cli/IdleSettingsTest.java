package dbmsim.cli;

import static com.google.common.truth.Truth.assertThat;
import static dbmsim.cli.Invocation.dbmsim;

import com.google.common.base.Splitter;
import dbmsim.api.Dbmsim;
import dbmsim.configs.yaml.Documents;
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
    assertThat(warnings(command + " himod --set backend.hashings=5 --set scale=0.02"))
        .containsExactly("dbmsim: --set backend.hashings=5: " + HASHINGS);
  }

  @Test
  void theApiWarns() {
    Dbmsim small = Dbmsim.machine("himod").set("scale", 0.02).set("backend.hashings", 5);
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
    warnings("run himod --set backend.hashings=5 --set scale=0.02");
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
