package dbmsim.configs.machines;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.collect.ImmutableList;
import dbmsim.api.Dbmsim;
import dbmsim.configs.input.machine.MachineSpec;
import dbmsim.configs.input.yaml.Setting;
import dbmsim.configs.testing.Trial;
import dbmsim.core.BadInputException;
import dbmsim.core.machine.Cost;
import dbmsim.core.query.Query;
import dbmsim.core.relation.Relation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What Shin's papers propose beyond the plain HIMOD. CoprocessorTest has the chip's timings. */
final class RefinementsTest {
  private static final String SELF_JOIN = "host.self_join=true";
  private static final ImmutableList<Integer> KEY = ImmutableList.of(0);

  private static Query keys(String... keys) {
    return new Query.Stored(
        "R", Relation.ofText(List.of("key"), Stream.of(keys).map(List::of).toList()));
  }

  private static Cost cost(String... settings) {
    return MachineSpec.load("himod-cafs", Setting.parseAll(List.of(settings))).design().cost();
  }

  @Test
  void inASelfJoinALoneItemMeetsItsCopyAndIsNoDuplicate() {
    Query query = new Query.Duplicates(keys("A"), KEY);
    Trial oneList = Trial.run("himod", query).check("one list");
    Trial selfJoin = Trial.run("himod", query, SELF_JOIN).check("self-join");

    // A list of one takes 10 microinstructions. Then: identical, not wanted, done.
    assertThat(oneList.count("microinstructions")).isEqualTo(10 + 3);
    assertThat(oneList.count("groups_sent")).isEqualTo(0);
    // keep_source and two lists. Then: identical, wanted, two heads, send, done.
    assertThat(selfJoin.count("microinstructions")).isEqualTo(1 + 2 * 10 + 6);
    assertThat(selfJoin.count("groups_sent")).isEqualTo(1);
    assertThat(selfJoin.rows()).isEmpty();
    assertThat(selfJoin.notes().get(0)).startsWith("duplicates as a self-join ran");
  }

  @ParameterizedTest
  @ValueSource(strings = {"nested-loop", "sort-merge", "hash", "shin"})
  void theHostAloneRunsSelfJoins(String algorithm) {
    Query list = keys("A", "B", "", "A", "C", "", "A");
    for (Query query :
        List.of(
            new Query.Duplicates(list, KEY),
            new Query.Distinct(list, KEY),
            new Query.Project(list, KEY))) {
      Trial trial = Trial.run("himod-host", query, SELF_JOIN, "host.algorithm=" + algorithm);
      assertThat(trial.check(query).notes().get(0)).contains("as a self-join");
    }
  }

  @Test
  void selfJoinsThatCannotRunAreRefused() {
    Query nested =
        Stream.iterate(keys("A"), from -> new Query.Project(from, KEY)).limit(10).toList().get(9);
    assertThat(assertThrows(BadInputException.class, () -> Trial.run("himod", nested, SELF_JOIN)))
        .hasMessageThat()
        .contains("nests more than 8");
    assertThat(assertThrows(BadInputException.class, () -> cost(SELF_JOIN, "host.model=costed")))
        .hasMessageThat()
        .contains("needs host.model executed");
  }

  @Test
  void theChipsRefinementsArePriced() {
    Cost plain = cost();
    Cost dynamic = cost("backend.dynamic_coders=true");

    assertThat(cost("backend.look_ahead=true").gates() - plain.gates()).isEqualTo(3);
    // Twenty more sets of 16 ROMs of 64 x 8 bits, and four bit arrays.
    assertThat(dynamic.romBits() - plain.romBits()).isEqualTo(20 * 16 * 64 * 8);
    assertThat(dynamic.ramBits() - plain.ramBits()).isEqualTo(4 * 256);
    // A word has five addresses and two heads.
    assertThat(cost("backend.associative.words=100").ramBits() - plain.ramBits())
        .isEqualTo(100 * (5 * 8 + 2 * 32));
  }

  @Test
  void aMicroprogramCannotUseAnAssociativeMemoryThatIsNotThere(@TempDir Path folder)
      throws IOException {
    Path file = Files.writeString(folder.resolve("my.ucode"), "join: nop\nmatch; done");
    Dbmsim machine = Dbmsim.machine("himod").set("backend.microcode", file);
    assertThat(assertThrows(BadInputException.class, machine::run))
        .hasMessageThat()
        .containsMatch("my.ucode:2.*backend.associative.words");
  }
}
