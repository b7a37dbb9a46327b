package dbmsim.configs.input.machine;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.base.Splitter;
import dbmsim.configs.input.io.InputFile;
import dbmsim.configs.input.schema.Inventory;
import dbmsim.configs.input.yaml.Documents;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.input.yaml.Setting;
import dbmsim.configs.input.yaml.Toy;
import dbmsim.configs.input.yaml.Yaml;
import dbmsim.core.BadInputException;
import dbmsim.core.param.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class MachineSpecTest {
  @TempDir Path folder;

  private void write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), text);
  }

  private MachineSpec load(String file, String... settings) {
    Documents.Document document = Documents.MACHINES.load(folder.resolve(file).toString());
    return MachineSpec.of(
        document.name(), document.root(), Setting.parseAll(List.of(settings)), Toy.CATALOG);
  }

  private String error(String file, String... settings) {
    return assertThrows(BadInputException.class, () -> Inventory.build(load(file, settings)))
        .getMessage();
  }

  @Test
  void extendsMergesDeeplyAndPathsFollowTheFileThatNamesThem() throws IOException {
    write("base/roms.hex", "abc");
    write("base/base.yaml", "architecture: toy\nbackend: {levels: 2, buckets: 8, rom: roms.hex}");
    write("mine.yaml", "extends: base/base.yaml\nbackend: {levels: 3}");
    MachineSpec machine = load("mine.yaml", "backend.seed=9");
    Path rom = folder.resolve("base/roms.hex");
    assertThat(machine.name()).isEqualTo("mine");
    assertThat(((Toy) machine.design()).backend())
        .isEqualTo(
            new Toy.Backend(
                3, 8, 9, OptionalInt.empty(), Optional.of(new TextFile(rom.toString(), "abc"))));
    // The digest of "abc" is the first example in FIPS 180.
    InputFile input =
        new InputFile(rom, "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
    assertThat(machine.inputs()).containsExactly(input);
    assertThat(InputFile.of(rom)).isEqualTo(input);

    write("elsewhere/saved.yaml", Yaml.write(machine.resolved()));
    assertThat(load("elsewhere/saved.yaml").design()).isEqualTo(machine.design());
  }

  @Test
  void errorsPointAtWhoeverSetTheKey() throws IOException {
    write("base.yaml", "architecture: toy\nbackend:\n  levels: 7");
    write("mine.yaml", "extends: base.yaml\nbackend: {seed: 2}");
    assertThat(error("mine.yaml")).endsWith("base.yaml:3:11: backend.levels: seven will not fit.");
    assertThat(error("mine.yaml", "backend.buckets=2"))
        .isEqualTo("--set backend.buckets=2: backend.buckets: must be at least the levels.");
    assertThat(error("mine.yaml", "backend.levls=2"))
        .isEqualTo("--set backend.levls=2: backend.levls: unknown key. Did you mean 'levels'?");
    assertThat(error("mine.yaml", "extends=x")).contains("only a file can extend");
  }

  @Test
  void explainsBadReferences() throws IOException {
    write("a.yaml", "extends: b.yaml");
    write("b.yaml", "extends: ./a.yaml");
    write("typo.yaml", "extends: empty.yml");
    write("empty.yaml", "");
    write("misspelt.yaml", "extend: a.yaml");
    assertThat(error("a.yaml"))
        .contains("b.yaml:1:10: extends: the files extend each other in a circle");
    assertThat(error("typo.yaml")).endsWith("Did you mean 'empty.yaml'?");
    assertThat(error("empty.yaml")).contains("empty.yaml:1:1: a machine needs 'extends'");
    assertThat(error("misspelt.yaml")).endsWith("Did you mean 'extends'?");
    assertThat(error(".")).endsWith("this is a folder, not a file.");
  }

  @Test
  void bundledMachinesAreDescribedAndRepeatNoDefault() {
    for (String name : Documents.MACHINES.names()) {
      assertThat(Documents.MACHINES.description(name)).isNotEmpty();
      Node.Mapping written = Documents.MACHINES.load(name).root();
      for (Inventory.Parameter parameter :
          Inventory.of(MachineSpec.load(name, List.of())).parameters()) {
        Optional<Node> value = Optional.of(written);
        for (String key : Splitter.on('.').split(parameter.key())) {
          value = value.flatMap(node -> node.asMapping().get(key));
        }
        assertWithMessage("%s sets %s", name, parameter.key())
            .that(value.isPresent())
            .isEqualTo(parameter.changed());
      }
    }
  }
}
