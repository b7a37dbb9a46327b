package dbmsim.cli;

import static com.google.common.truth.Truth.assertThat;
import static dbmsim.cli.Invocation.dbmsim;

import com.google.common.collect.Collections2;
import dbmsim.configs.input.yaml.Documents;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands that look at machines and workloads without running them. */
final class InspectionTest {
  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void listShowsEveryBundledDocumentAndEachChecks() {
    String list = dbmsim("list").expect(0).out();
    assertThat(list).containsMatch("\n  himod +HIMOD");
    assertThat(list).containsMatch("\n  tpch-q1 to tpch-q22 +The queries of TPC-H");
    for (Documents kind : List.of(Documents.MACHINES, Documents.WORKLOADS)) {
      assertThat(kind.names()).isNotEmpty();
      // The queries of TPC-H share a line, and TpchAnswersTest runs them.
      for (String name : Collections2.filter(kind.names(), name -> !name.startsWith("tpch-q"))) {
        assertThat(list).contains("\n  " + name + " ");
        assertThat(kind.description(name)).endsWith(".");
        assertThat(dbmsim("check", name).expect(0).out()).contains(kind.noun() + ".\n");
      }
    }
  }

  @Test
  void describeFollowsSettings() {
    String text = dbmsim("describe", "himod", "--set", "backend.levels=3").expect(0).out();
    assertThat(text).contains("* backend.levels: 3\n");
    assertThat(text).contains("  clock: 20 MHz\n");
    assertThat(text).containsMatch("dbcp0.coder0\\.\\.2.address +8 ");
    assertThat(text).containsMatch("dbcp0.tuples_read +tuples ");
    assertThat(dbmsim("describe", "himdo").refusal()).endsWith("Did you mean 'himod'?");
  }

  @Test
  void checkTellsKindsApartByContent() throws IOException {
    write("base.yaml", "extends: names");
    assertThat(dbmsim("check", write("w.yaml", "extends: base.yaml")).out())
        .endsWith("a valid workload.\n");
    assertThat(dbmsim("check", write("m.yaml", "extends: himod-cafs")).out())
        .endsWith("a valid himod machine.\n");
    assertThat(dbmsim("check", write("loop.yaml", "extends: loop.yaml")).refusal())
        .contains("in a circle");
    assertThat(dbmsim("check", write("bad.yaml", "extends: himod\nclok: 1 MHz")).refusal())
        .contains("bad.yaml:2:1: clok: unknown key.");
  }

  @Test
  void checkReadsTheFilesThatADocumentNames() throws IOException {
    write("my.ucode", "nonsense\n");
    assertThat(
            dbmsim("check", write("m.yaml", "extends: himod\nbackend: {microcode: my.ucode}"))
                .refusal())
        .contains("my.ucode:1");
    write("a.csv", "k\n1\nx\n");
    Path workload = write("w.yaml", "relations: {a: {file: a.csv, columns: {k: int}}}\nquery: a");
    assertThat(dbmsim("check", workload).refusal()).contains("a.csv:3");
  }

  @Test
  void checkSuggestsANameOfAnyKind() {
    assertThat(dbmsim("check", "himdo").refusal()).endsWith("Did you mean 'himod'?");
    assertThat(dbmsim("check", "skewd").refusal()).endsWith("Did you mean 'skewed'?");
  }

  @Test
  void checkGeneratesNothing() throws IOException {
    write("a.csv", "k\n1\n");
    Path workload =
        write(
            "w.yaml",
            """
            relations: {a: {file: a.csv}, b: {generate: uniform, rows: 1e8, width: 4 KiB}}
            query: {join: {source: a, target: b, on: {k: key}}}
            """);
    assertThat(dbmsim("check", workload).expect(0).out()).endsWith("a valid workload.\n");
  }

  @Test
  void checkTakesASavedRun() {
    Path out = folder.resolve("run");
    dbmsim("run", "himod", "--set", "scale=0.01", "--trace", "none", "--out", out).expect(0);
    assertThat(dbmsim("check", out).expect(0).out()).contains("a valid run");
  }

  @Test
  void schemaHasTwoKinds() {
    assertThat(dbmsim("schema").expect(0).out()).contains("\"bit_array_filter\"");
    assertThat(dbmsim("schema", "workload").expect(0).out()).contains("\"wisconsin\"");
    assertThat(dbmsim("schema", "worklod").refusal()).endsWith("Did you mean 'workload'?");
  }
}
