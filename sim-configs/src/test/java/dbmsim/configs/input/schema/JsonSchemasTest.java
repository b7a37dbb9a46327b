package dbmsim.configs.input.schema;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dbmsim.configs.input.machine.MachineSpec;
import dbmsim.configs.input.yaml.Catalog;
import dbmsim.configs.input.yaml.Documents;
import dbmsim.configs.input.yaml.Toy;
import dbmsim.configs.input.yaml.Yaml;
import dbmsim.configs.testing.OutsideTool;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the schemas against an independent validator. */
final class JsonSchemasTest {
  private static final SchemaRegistry REGISTRY =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7);
  private static final Schema TOY = REGISTRY.getSchema(JsonSchemas.machines(Toy.CATALOG));
  private static final Schema WORKLOAD =
      REGISTRY.getSchema(JsonSchemas.workloads(Catalog.onClassPath()));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "clock: 20mhz",
        "setup: 1 cycle",
        "screening: 'no'",
        "backend:",
        "backend: {lanes: auto, buckets: '10_000'}",
        "faults: [{bit: 3}]",
        "taps: [9]"
      })
  void acceptsWhatLoads(String line) {
    assertThat(TOY.validate("architecture: toy\n" + line, InputFormat.YAML)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "clock: 20",
        "clock: 20 ms",
        "clok: 1 Hz",
        "backend: {levels: 9}",
        "backend: {levels: auto}",
        "waiting: never",
        "faults: [{bit: 16}]",
        "taps: [10]"
      })
  void refusesMistakes(String line) {
    assertThat(TOY.validate("architecture: toy\n" + line, InputFormat.YAML)).isNotEmpty();
  }

  @Test
  void ajvCompilesEachInStrictMode(@TempDir Path folder) throws Exception {
    OutsideTool ajv = OutsideTool.require("ajv", "ajv-cli from npm");
    Files.writeString(folder.resolve("machine.json"), JsonSchemas.machines(Catalog.onClassPath()));
    Files.writeString(
        folder.resolve("workload.json"), JsonSchemas.workloads(Catalog.onClassPath()));
    Files.writeString(folder.resolve("study.json"), JsonSchemas.studies());

    assertThat(ajv.run(folder, "compile", "--strict=true", "-s", "*.json").lines())
        .containsExactly(
            "schema machine.json is valid",
            "schema workload.json is valid",
            "schema study.json is valid");
  }

  @Test
  void aFileRelationTakesItsDialect() {
    String relation =
        "{file: a, null_values: [NA, -1, null], quote: none, escape: backslash, comment: '#',"
            + " short_rows: pad}";
    assertThat(WORKLOAD.validate("relations: {a: " + relation + "}", InputFormat.YAML)).isEmpty();
  }

  @Test
  void bundledDocumentsAreValid() {
    for (String name : Documents.MACHINES.names()) {
      Schema machines = REGISTRY.getSchema(JsonSchemas.machines(Catalog.onClassPath()));
      String resolved = Yaml.write(MachineSpec.load(name, List.of()).resolved());
      assertWithMessage(name).that(machines.validate(resolved, InputFormat.YAML)).isEmpty();
    }
    for (String name : Documents.WORKLOADS.names()) {
      String written = Yaml.write(Documents.WORKLOADS.load(name).root());
      assertWithMessage(name).that(WORKLOAD.validate(written, InputFormat.YAML)).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "relations: {a: {generate: zipf, rows: -1}}",
        "relations: {a: {file: a.csv, rows: 1}}",
        "relations: {a: {file: a.csv, short_rows: skip}}",
        "relations: {a: {file: a.csv, null_values: [[NA]]}}",
        "query: {jion: {}}",
        "query: {select: {from: a}}"
      })
  void refusesMistakesInWorkloads(String text) {
    assertThat(WORKLOAD.validate(text, InputFormat.YAML)).isNotEmpty();
  }
}
