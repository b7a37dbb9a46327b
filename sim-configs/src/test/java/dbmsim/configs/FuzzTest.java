package dbmsim.configs;

import static com.google.common.truth.Truth.assertThat;
import static java.util.stream.Collectors.joining;

import dbmsim.api.Dbmsim;
import dbmsim.api.Result;
import dbmsim.configs.input.machine.MachineSpec;
import dbmsim.configs.input.schema.Inventory;
import dbmsim.configs.input.workload.Workload;
import dbmsim.configs.input.yaml.Binder;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.input.yaml.Origin;
import dbmsim.configs.input.yaml.Setting;
import dbmsim.configs.input.yaml.Toy;
import dbmsim.configs.input.yaml.Yaml;
import dbmsim.configs.testing.Fuzz;
import dbmsim.configs.testing.Thorough;
import dbmsim.core.BadInputException;
import dbmsim.core.StalledException;
import dbmsim.core.oracle.Evaluator;
import dbmsim.core.param.TextFile;
import dbmsim.core.plan.Planner;
import dbmsim.core.query.Query;
import dbmsim.devices.parts.dbcp.microcode.Microprogram;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The parsers that are our own. The time limit only turns a hang into a failure. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
final class FuzzTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "clock, 20 MHz, 2.5e1mhz",
    "latency, 0.5 us, 10_0 cycles",
    "page_size, 4 KiB, 1e3B",
    "rate, 3 MB/s, .5 kib/s",
    "backend.buckets, 0xff, 1_0e2",
    "share, 0.25, 1e-3"
  })
  void quantities(String key, String plain, String unusual) {
    Fuzz.damage(
        List.of(plain, unusual),
        300,
        text ->
            Binder.bind(
                Setting.applyAll(List.of(setting(key, text)), Node.Mapping.empty()), Toy.class));
  }

  @Test
  void conditionsAreAlsoEvaluated() {
    Node.Mapping document =
        Yaml.parse(
                "{relations: {a: {generate: wisconsin, rows: 3}}, query: {select: {from: a}}}", "w")
            .asMapping();
    Fuzz.damage(
        List.of(
            "two >= 1 and not (string4 = 'it''s' or \"ten\" is not null)",
            "a.unique1 < 1.5e3 * scale or `four` <> -2"),
        1_000,
        text -> {
          Query query =
              Workload.of("w", document, List.of(setting("query.select.where", text))).query();
          assertThat(Evaluator.rows(query).size()).isAtMost(3);
          assertThat(Planner.plan(query, false)).isNotNull();
        });
  }

  @Test
  void microcodeIsAssembledOrRefused() {
    Fuzz.damage(
        List.of(microcode()),
        500,
        text ->
            assertThat(Microprogram.of(Optional.of(new TextFile("my.ucode", text))).microRom())
                .isNotEmpty());
  }

  @Test
  @Thorough
  void aMicroprogramWithLinesLostOrMovedEndsOrIsDiagnosed() {
    Random random = new Random(1);
    int stalls = 0;
    for (int round = 0; round < 60; round++) {
      List<String> lines = new ArrayList<>(microcode().lines().toList());
      Collections.swap(lines, random.nextInt(lines.size()), random.nextInt(lines.size()));
      lines.set(random.nextInt(lines.size()), "nop");
      try {
        Result result =
            Dbmsim.machine("himod")
                .set("scale", 0.02)
                .set("backend.microcode", write("my.ucode", String.join("\n", lines)))
                .run();
        assertThat(result.cycles()).isGreaterThan(0);
      } catch (StalledException e) {
        stalls++;
      } catch (BadInputException e) {
        assertThat(e).hasMessageThat().contains("my.ucode");
      }
    }
    assertThat(stalls).isGreaterThan(0);
  }

  @Test
  void romFiles() {
    String rest = "\n3f1d".repeat(16 * 64 - 4);
    Fuzz.damage(
        List.of("# coder 0\n0x1F\n$ff // the second\n\n  0\nbeef"),
        200,
        text ->
            Inventory.build(
                MachineSpec.load(
                    "himod",
                    List.of(
                        setting("backend.levels", "1"),
                        setting("backend.coder.rom", write("roms.hex", text + rest))))));
  }

  private static String microcode() {
    return Microprogram.bundledSource()
        .text()
        .lines()
        .map(line -> line.replaceFirst("#.*", "").strip().replaceAll(" +", " "))
        .filter(line -> !line.isEmpty())
        .collect(joining("\n"));
  }

  private static Setting setting(String key, String text) {
    return new Setting(key, Node.Scalar.of(text, Origin.of("fuzz")));
  }

  private String write(String name, String text) {
    try {
      return Files.writeString(folder.resolve(name), text).toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
