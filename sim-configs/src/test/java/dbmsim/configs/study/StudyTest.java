package dbmsim.configs.study;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dbmsim.configs.input.schema.JsonSchemas;
import dbmsim.configs.input.yaml.Catalog;
import dbmsim.configs.input.yaml.Documents;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.input.yaml.Yaml;
import dbmsim.configs.report.StudyReport;
import dbmsim.configs.run.RunFile;
import dbmsim.core.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class StudyTest {
  private static final Schema SCHEMA =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
          .getSchema(JsonSchemas.studies());

  @TempDir Path home;

  private final List<String> failures = new CopyOnWriteArrayList<>();
  private final AtomicBoolean shortOfMemory = new AtomicBoolean();

  @Test
  void theSavedStudyNeedsNoOtherYamlAndGivesTheSamePoints() throws IOException {
    Files.writeString(home.resolve("a.csv"), "k\nx\n");
    Files.writeString(home.resolve("b.csv"), "k\ny\n");
    Path machine =
        Files.writeString(home.resolve("m.yaml"), "extends: grace\nmemory: {modules: 2}");
    Path workload =
        Files.writeString(
            home.resolve("w.yaml"),
            "relations: {a: {file: a.csv}, b: {file: a.csv}}\n"
                + "query: {join: {source: a, target: b, on: k}}");
    Study study =
        study(
            """
            machines: [m.yaml, {machine: grace, label: 'no: tuning', set: {bucket_tuning: false}}]
            workloads: w.yaml
            vary: {relations.b.file: [a.csv, b.csv]}
            """);
    Path saved = home.resolve("far/away/study.yaml");
    try (StudyFolder folder = StudyFolder.open(study, saved.getParent(), /* queued= */ false)) {
      folder.claim();
    }
    Files.delete(machine);
    Files.delete(workload);

    assertThat(runFiles(Study.load(saved.toString(), Catalog.onClassPath())))
        .isEqualTo(runFiles(study));
    assertThat(study.points().get(3).name()).isEqualTo("no-tuning_w_relations.b.file=b.csv");
    assertThat(SCHEMA.validate(Files.readString(saved), InputFormat.YAML)).isEmpty();
  }

  @Test
  void flagsOverrideTheFileAndAMachinesOwnSettingsWin() throws IOException {
    Path file =
        Files.writeString(
            home.resolve("s.yaml"),
            """
            machines: [{machine: himod, label: own, set: {backend.levels: 2}}]
            set: {backend.buckets: 64, backend.levels: 4}
            vary: {scale: [1, 2, 3]}
            """);
    Node.Mapping flags =
        Yaml.parse("{set: {scale: 5}, vary: {backend.buckets: [16]}}", "flags").asMapping();
    List<String> runs =
        runFiles(Study.load(List.of(file.toString(), "himod"), flags, Catalog.onClassPath()));
    assertThat(runs).hasSize(2);
    assertThat(runs.get(0)).containsMatch("(?s)levels: 2\n.*buckets: 16\n.*scale: 5\n");
    assertThat(runs.get(1)).contains("levels: 4\n");
  }

  @Test
  void folderNamesStayApartAndShort() {
    List<String> names =
        FolderNames.distinct(
            List.of(
                List.of("a b"),
                List.of("a/b"),
                List.of("A-B"),
                List.of("../c"),
                List.of("é".repeat(300))));
    assertThat(names.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList())
        .containsNoDuplicates();
    assertThat(names.get(3)).isEqualTo("..-c");
    assertThat(names.get(4).getBytes(UTF_8).length).isLessThan(200);
  }

  @Test
  void seedsGiveAMeanAndASpread() throws IOException {
    Study study =
        study(
            "{machines: [himod, himod-cafs], set: {scale: 0.1}, seeds: [7, 9], baseline:"
                + " himod-cafs}");
    List<Measurement> points = run(study, 2);
    double[] seconds = points.stream().mapToDouble(point -> point.cycles() / 20e6).toArray();
    StudyReport.Entry himod;
    try (StudyFolder folder = StudyFolder.open(study, home.resolve("out"), /* queued= */ false)) {
      himod = new Results(folder, points).report().entries().get(0);
    }
    assertThat(seconds[0]).isNotEqualTo(seconds[1]);
    assertThat(himod.seconds()).isWithin(1e-12).of((seconds[0] + seconds[1]) / 2);
    assertThat(himod.spread()).isWithin(1e-12).of(Math.abs(seconds[0] - seconds[1]) / Math.sqrt(2));
    assertThat(himod.speedUp().orElseThrow())
        .isWithin(1e-9)
        .of((seconds[2] / seconds[0] + seconds[3] / seconds[1]) / 2);
    assertThat(Files.exists(home.resolve("out").resolve(himod.links().get(1)))).isTrue();
  }

  @Test
  void aPointShortOfMemoryBesideOthersIsTriedAgainAlone() throws IOException {
    shortOfMemory.set(true);
    assertThat(run(study("{machines: himod, set: {scale: 0.1}, seeds: 2}"), 2)).hasSize(2);
    assertThat(shortOfMemory.get()).isFalse();
    assertThat(failures).isEmpty();
  }

  @Test
  void aPointShortOfMemoryAloneFails() throws IOException {
    shortOfMemory.set(true);
    assertThat(run(study("{machines: himod, set: {scale: 0.1}, seeds: 2}"), 1)).hasSize(1);
    assertThat(failures).containsExactly("himod_names_seed=1");
  }

  @Test
  void bundledStudiesLoadAndFitTheSchema() {
    for (String name : Documents.STUDIES.names()) {
      // Loading this one plans 22 queries, which is left to TpchAnswersTest.
      if (!name.equals("tpch")) {
        assertThat(Study.load(name, Catalog.onClassPath()).points().size()).isGreaterThan(1);
      }
      assertWithMessage(name)
          .that(SCHEMA.validate(Yaml.write(Documents.STUDIES.load(name).root()), InputFormat.YAML))
          .isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "workloads: names",
        "machines: []",
        "machines: [{label: a}]",
        "machines: [{study: like-for-like}]",
        "machines: [{study: three-machines, label: grace, set: {bucket_tuning: false}}]",
        "{machines: himod, seeds: 0}",
        "{machines: himod, vray: {}}",
        "{machines: himod, vary: {scale: []}}"
      })
  void theLoaderAndTheSchemaRefuseTheSameMistakes(String text) {
    assertThrows(BadInputException.class, () -> study(text));
    assertThat(SCHEMA.validate(text, InputFormat.YAML)).isNotEmpty();
  }

  @Test
  void aMachineOfAnotherStudyBringsItsSettings() throws IOException {
    Study study = study("machines: [{study: like-for-like, label: 'conventional, 4 disks'}]");

    assertThat(Yaml.write(study.points().get(0).spec().machine().resolved()))
        .contains("preset: mc68030");
    assertThat(
            assertThrows(
                BadInputException.class,
                () -> study("machines: [{study: like-for-like, label: 'grace 4 disks'}]")))
        .hasMessageThat()
        .contains("'grace, 4 disks'");
  }

  private Study study(String text) throws IOException {
    return Study.load(
        Files.writeString(home.resolve("s.yaml"), text).toString(), Catalog.onClassPath());
  }

  private static List<String> runFiles(Study study) {
    return study.points().stream()
        .map(point -> RunFile.write(point.spec(), point.inputs()) + point.name() + point.place())
        .toList();
  }

  private List<Measurement> run(Study study, int jobs) {
    Batch.Listener listener =
        new Batch.Listener() {
          @Override
          public void progress(double share, int finished, int total) {
            if (shortOfMemory.getAndSet(false)) {
              throw new OutOfMemoryError("in the middle of a simulation");
            }
          }

          @Override
          public void warn(String warning) {}

          @Override
          public void failed(Point point, Throwable cause) {
            failures.add(point.name());
          }
        };
    try (StudyFolder folder = StudyFolder.open(study, home.resolve("out"), /* queued= */ false)) {
      return Batch.run(folder, study.points(), jobs, listener).finished();
    }
  }
}
