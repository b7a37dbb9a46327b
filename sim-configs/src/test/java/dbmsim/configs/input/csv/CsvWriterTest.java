package dbmsim.configs.input.csv;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableMap;
import dbmsim.configs.testing.Sqlite;
import dbmsim.core.relation.Relation;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class CsvWriterTest {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

  @Test
  void quotesOnlyWhereNeeded() throws IOException {
    try (CsvWriter writer = new CsvWriter(bytes, true)) {
      writer.writeRow(List.of("é", "", "a,b", "5\"", "x\ny", " z"));
      writer.writeRow(List.of(""));
    }
    assertThat(bytes.toString(UTF_8)).isEqualTo("é,,\"a,b\",\"5\"\"\",\"x\ny\",\" z\"\r\n\"\"\r\n");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void guardsFormulasButNotNumbers(boolean guard) throws IOException {
    CsvWriter writer = new CsvWriter(bytes, guard);
    writer.writeRow(List.of("=A1", "+A1", "-2+3", "@x", "\t=1", "-5", "+1.5e3", "-", "a=b"));
    writer.close();
    String guarded = "'=A1,'+A1,'-2+3,'@x,\"'\t=1\",-5,+1.5e3,-,a=b\r\n";
    assertThat(bytes.toString(UTF_8)).isEqualTo(guard ? guarded : guarded.replace("'", ""));
    assertThat(writer.guardWarning().orElse("none")).startsWith(guard ? "5 cells" : "none");
  }

  @Test
  void whatIsWrittenReadsBack(@TempDir Path folder) throws IOException {
    Random random = new Random(1);
    List<String> pieces =
        List.of("a", "é", "\"", ",", ";", "|", "\t", "\r", "\n", " ", "\u3000", "");
    Supplier<String> cell =
        () -> random.ints(3, 0, pieces.size()).mapToObj(pieces::get).collect(joining());
    for (int round = 0; round < 60; round++) {
      List<String> names = List.of("a", "b", "c").subList(0, 1 + round % 3);
      List<List<String>> rows =
          Stream.generate(() -> Stream.generate(cell).limit(names.size()).toList())
              .limit(round)
              .toList();
      Path file = folder.resolve("t.csv");
      try (CsvWriter writer = new CsvWriter(Files.newOutputStream(file), false)) {
        writer.write(Relation.ofText(names, rows));
      }
      assertThat(
              Sqlite.rows(
                  new CsvFile(file, CsvOptions.AUTO, ImmutableMap.of(), "").read(warning -> {})))
          .isEqualTo(rows);
    }
  }
}
