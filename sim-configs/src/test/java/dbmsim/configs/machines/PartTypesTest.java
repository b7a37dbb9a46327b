package dbmsim.configs.machines;

import static com.google.common.truth.Truth.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dbmsim.configs.input.machine.MachineSpec;
import dbmsim.configs.input.schema.Inventory;
import dbmsim.configs.input.schema.JsonSchemas;
import dbmsim.configs.input.schema.MarkdownReference;
import dbmsim.configs.input.workload.Workload;
import dbmsim.configs.input.yaml.Catalog;
import dbmsim.configs.input.yaml.GivenKey;
import dbmsim.configs.input.yaml.Setting;
import dbmsim.configs.input.yaml.Yaml;
import dbmsim.configs.papers.survey.KeySet;
import dbmsim.configs.papers.survey.Ranking;
import dbmsim.configs.run.Execution;
import dbmsim.configs.testing.Sqlite;
import dbmsim.core.kernel.Kernel;
import dbmsim.core.machine.Cost;
import dbmsim.core.param.Param;
import dbmsim.core.param.Type;
import dbmsim.core.query.Query;
import dbmsim.core.unit.Frequency;
import dbmsim.devices.parts.hash.HashCoder;
import dbmsim.devices.parts.hash.HashMethod;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** All that follows from the one declaration of a type, shown on a hash coder of a user's. */
final class PartTypesTest {
  private static final Catalog CATALOG =
      Catalog.onClassPath().with(() -> List.of(Horner.class), "horner.jar");

  @Type(name = "horner", doc = "A polynomial of the characters.")
  record Horner(@Param(value = "31", min = "3", doc = "The polynomial's base.") int base)
      implements HashMethod {
    @Override
    public HashCoder coder(int member, int bits) {
      return new HashCoder() {
        @Override
        public int address(byte[] key) {
          int sum = 0;
          for (byte character : key) {
            sum = sum * (base + 2 * member) + character;
          }
          return sum;
        }

        @Override
        public long latency(Frequency clock) {
          return KEY_CHARACTERS;
        }

        @Override
        public Cost cost() {
          return Cost.ofGates(base);
        }
      };
    }
  }

  private static MachineSpec load(String machine, String... settings) {
    return MachineSpec.load(machine, Setting.parseAll(List.of(settings)), CATALOG);
  }

  @ParameterizedTest
  @CsvSource({"himod, backend", "shin-storage, hafs", "grace, hashing"})
  void itRunsOnEveryMachineThatHashes(String machine, String section) {
    Query query = Workload.load("names", List.of(Setting.parse("scale=0.1"))).query();
    MachineSpec spec = load(machine, section + ".coder.type=horner");
    Execution execution = new Execution(spec.design(), query, Kernel.NEVER);
    execution.advanceTo(Kernel.NEVER);
    assertThat(Sqlite.rows(execution.machine().result()))
        .containsExactlyElementsIn(Sqlite.rows(query));
  }

  @Test
  void itsParametersReachTheCost() {
    long usual = load("himod", "backend.coder.type=horner").design().cost().gates();
    // Five coders, each of 10 gates more.
    assertThat(load("himod", "backend.coder={type: horner, base: 41}").design().cost().gates())
        .isEqualTo(usual + 50);
  }

  @Test
  void theKeyOfAnotherTypeGetsAWarning() {
    assertThat(GivenKey.warnings(load("himod", "backend.coder.base=5").givenKeys()))
        .containsExactly(
            "--set backend.coder.base=5: backend.coder.base has no effect, because"
                + " backend.coder.type is mapping. It applies when backend.coder.type is horner.");
  }

  @Test
  void theStagingCodersKeepTheirKeysWhateverTheFiltersType() {
    MachineSpec machine = load("shin-storage", "hafs.coder={type: horner, rom_words: 128}");
    assertThat(GivenKey.warnings(machine.givenKeys())).isEmpty();
    assertThat(Yaml.writeInline(machine.resolved()))
        .contains("coder: {type: horner, base: 31, seed: 1, rom_words: 128, rom_time:");
  }

  @Test
  void describeGivesEachKeyTheMeaningThatItHasOnTheMachine() {
    assertThat(
            Inventory.of(load("himod", "backend.coder={type: pearson, seed: 7}"))
                .parameters()
                .stream()
                .filter(row -> row.key().equals("backend.coder.seed") && !row.shadowed())
                .map(row -> row.value() + ": " + row.declaration().doc()))
        .containsExactly("7: Chooses the permutations.");
  }

  @Test
  void theReferenceHasItsKeysAndWhatOtherTypesReport() {
    String page = MarkdownReference.of(load("grace").architecture(), CATALOG);
    assertThat(page).contains("base. Applies when hashing.coder.type is horner.");
    assertThat(page).contains(" When processors.type is hash. |");
  }

  @Test
  void theSchemaChecksItsKeys() {
    Schema schema =
        SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
            .getSchema(JsonSchemas.machines(CATALOG));
    String file = "{architecture: shin-storage, hafs: {coder: {type: %s, seed: 2, base: %d}}}";
    assertThat(schema.validate(file.formatted("horner", 3), InputFormat.YAML)).isEmpty();
    assertThat(schema.validate(file.formatted("horner", 2), InputFormat.YAML)).isNotEmpty();
    assertThat(schema.validate(file.formatted("corner", 3), InputFormat.YAML)).isNotEmpty();
  }

  @Test
  void itIsRankedWithTheSurveysCoders() {
    assertThat(
            Ranking.of(KeySet.generated(1).subList(0, 1), CATALOG).rows().stream()
                .map(row -> row.get(0).method() + " " + row.get(0).cycles()))
        .containsAtLeast("horner 16", "mapping 3");
  }
}
