package dbmsim.configs.input.yaml;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dbmsim.core.BadInputException;
import dbmsim.core.param.Param;
import dbmsim.core.param.Section;
import dbmsim.core.param.Type;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TypedSectionTest {
  private static final Catalog CATALOG =
      Catalog.onClassPath().with(() -> List.of(Drum.class, Core.class), "stores.jar");

  record Computer(
      @Param(value = "1", doc = "Motors.", when = "store.type is drum") int motors,
      @Section(value = "The store.", type = "drum") Store store) {}

  interface Store {
    @Param(value = "4", doc = "Units.")
    int units();
  }

  @Type(name = "drum", doc = "A drum.")
  record Drum(
      int units,
      @Param(value = "32", doc = "Tracks.", min = "1", max = "64") int tracks,
      @Param(value = "100", doc = "Words on a track.") int words,
      @Section("The heads.") Heads access)
      implements Store {}

  @Type(name = "core", doc = "Magnetic cores.")
  record Core(
      int units,
      @Param(value = "4096", doc = "Words in a plane.") int words,
      @Section("The wires.") Wires access)
      implements Store {}

  record Heads(@Param(value = "8", doc = "Heads.") int heads) {}

  record Wires(@Param(value = "3", doc = "Wires.") int wires) {}

  @Type(name = "drum", doc = "Another drum.")
  record Rival(int units) implements Store {}

  record Unmarked(int units) implements Store {}

  private static Node.Mapping parse(String text) {
    return Yaml.parse(text, "m.yaml").asMapping();
  }

  private static Computer bind(String text) {
    return Binder.bind(parse(text), Computer.class, CATALOG);
  }

  @Test
  void theTypeBringsItsOwnDefaults() {
    assertThat(bind("motors: 1").store()).isEqualTo(new Drum(4, 32, 100, new Heads(8)));
    assertThat(bind("store: {type: Core, units: 2}").store())
        .isEqualTo(new Core(2, 4096, new Wires(3)));
  }

  @Test
  void theResolvedMappingHasOnlyTheChosenTypesKeys() {
    Computer computer = bind("store: {type: core, tracks: 2, access: {heads: 1, wires: 2}}");
    String resolved = Yaml.writeInline(Binder.toNode(computer));
    assertThat(resolved)
        .isEqualTo("{motors: 1, store: {type: core, units: 4, words: 4096, access: {wires: 2}}}");
    assertThat(bind(resolved)).isEqualTo(computer);
  }

  @Test
  void keysOfAnotherTypeAreIdle() {
    String text = "motors: 2\nstore: {type: core, units: 1, words: 9, tracks: 2}";
    List<GivenKey> given = new Applicability(bind(text), CATALOG).givenKeys(parse(text));
    assertThat(given.stream().filter(key -> key.idle().isPresent()).map(GivenKey::key))
        .containsExactly("motors", "store.tracks");
    assertThat(given.stream().flatMap(key -> key.idle().stream()).distinct())
        .containsExactly(new GivenKey.Idle("store.type is core", "store.type is drum"));
  }

  @Test
  void aKeyIsListedOnceUnlessTheTypesDeclareItDifferently() {
    assertThat(
            new Applicability(bind("motors: 1"), CATALOG)
                .uses().stream().map(use -> (use.key() + " " + use.sentence()).strip()))
        .containsExactly(
            "motors Applies when store.type is drum.",
            "store.type",
            "store.units",
            "store.tracks Applies when store.type is drum.",
            "store.words Applies when store.type is drum.",
            "store.words Applies when store.type is core.",
            "store.access.heads Applies when store.type is drum.",
            "store.access.wires Applies when store.type is core.")
        .inOrder();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "{type: cor}|store.type: unknown value 'cor'. Did you mean 'core'?",
        "{typ: core}|store.typ: unknown key. Did you mean 'type'?",
        "{type: core, track: 2}|store.track: unknown key. Did you mean 'tracks'?",
        "{type: core, tracks: 65}|store.tracks: 65 is out of range.",
        "{access: {wirez: 1}}|store.access.wirez: unknown key. Did you mean 'wires'?",
        "core|store: expected 'key: value' pairs"
      })
  void mistakesAreNamed(String store, String message) {
    assertThat(assertThrows(BadInputException.class, () -> bind("store: " + store)))
        .hasMessageThat()
        .contains(message);
  }

  @Test
  void aClashNamesBothSources() {
    assertThat(
            assertThrows(
                BadInputException.class, () -> CATALOG.with(() -> List.of(Rival.class), "b.jar")))
        .hasMessageThat()
        .matches("b.jar: the name 'drum' of .*Rival is taken by .*Drum of stores.jar.");
  }

  @Test
  void aTypeMustBeMarked() {
    assertThat(
            assertThrows(
                BadInputException.class,
                () -> CATALOG.with(() -> List.of(Unmarked.class), "b.jar")))
        .hasMessageThat()
        .matches("b.jar: .*Unmarked must be a record that is marked with @Type.");
  }
}
