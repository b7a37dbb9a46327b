package dbmsim.configs.csv;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import dbmsim.configs.testing.Sqlite;
import dbmsim.configs.yaml.Binder;
import dbmsim.configs.yaml.Yaml;
import dbmsim.core.BadInputException;
import dbmsim.core.relation.ColumnType;
import dbmsim.core.relation.Relation;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

final class CsvFileTest {
  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  static Stream<Arguments> dialects() {
    return Stream.of(
        Arguments.of("a,b\n1,2", "a/b 1/2"),
        Arguments.of("a;b\r\n1,5;2,5\r\n3,5;4,5\r\n", "a/b 1,5/2,5 3,5/4,5"),
        Arguments.of("a\tb\tc\r\t\t3\r1\t\t\r", "a/b/c //3 1//"),
        Arguments.of("a\tb\tc\n\"1\"\t\t\"3\"\n", "a/b/c 1//3"),
        Arguments.of("a|b\n1,x|2\n", "a/b 1,x/2"),
        Arguments.of("x,y\tb\n1,z\t2\n", "x,y/b 1,z/2"),
        Arguments.of("a;b,EUR\nx;1,5\n", "a/b,EUR x/1,5"),
        Arguments.of("sep=:\na:b\n1,2:3\n", "a/b 1,2/3"),
        Arguments.of("\"a,b\";c\n\"1\r\n\"\"2\"\"\";3\n", "a,b/c 1\r\n\"2\"/3"),
        Arguments.of("\n\n a , b \n\n  \n 007 , \" x\" \n\n", "a/b 007/ x"),
        Arguments.of(",,\na,b,\n1,2,\n3,4\n", "a/b 1/2 3/4"),
        Arguments.of("a;b\n1;2;\n3;4\n5;6;;\n", "a/b 1/2 3/4 5/6"),
        Arguments.of("a,b\n1,2\n,\n , \n,,,\n", "a/b 1/2"),
        Arguments.of("a,b\n,\"\"\n1,2\n", "a/b / 1/2"),
        Arguments.of("a,b,\n1,2,x\n3,4,\n", "a/b/column3 1/2/x 3/4/"),
        Arguments.of(",v\n0,x\n1,y\n", "column1/v 0/x 1/y"),
        Arguments.of("a,b\n5\" nail,#NA\n", "a/b 5\" nail/#NA"),
        Arguments.of("a\n\"x,y\"\n\n\"\"\nz;w\n", "a x,y  z;w"),
        Arguments.of("a,b\n", "a/b"));
  }

  @ParameterizedTest
  @MethodSource("dialects")
  void readsWithoutWarning(String text, String table) throws IOException {
    assertThat(read(text, "")).isEqualTo(table);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, true", "UTF-8, false", "UTF-16LE, true", "UTF-16BE, true", "UTF-16LE, false"})
  void unicode(String charset, boolean marked) throws IOException {
    assertThat(read(((marked ? "\uFEFF" : "") + "\"a\"\tb\né\t東😀").getBytes(charset), ""))
        .isEqualTo("a/b é/東😀");
  }

  @Test
  void otherEncodingsAreGuessedAloudOrNamed() throws IOException {
    Charset windows = Charset.forName("windows-1252");
    assertThat(read(("a\n" + "x\n".repeat(200_000) + "é€").getBytes(windows), "")).endsWith("é€");
    assertThat(Iterables.getOnlyElement(warnings)).contains(":200002: not UTF-8");
    assertThat(read("a\n東京".getBytes("Shift_JIS"), "encoding: shift_jis")).isEqualTo("a 東京");
    byte[] mixed = "a\né\nü\n?".getBytes(UTF_8);
    mixed[mixed.length - 1] = (byte) 0xE9;
    assertThat(assertThrows(BadInputException.class, () -> read(mixed, "")))
        .hasMessageThat()
        .contains(":4: this line is not UTF-8");
  }

  @Test
  void gzip() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write("a,b\n1,2\n".getBytes(UTF_8));
    }
    assertThat(read(bytes.toByteArray(), "")).isEqualTo("a/b 1/2");
    assertThat(
            assertThrows(
                BadInputException.class, () -> read(Arrays.copyOf(bytes.toByteArray(), 14), "")))
        .hasMessageThat()
        .contains("cut short");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Stock\na,b,c\n1,2,3\n",
        "Stock;;\n;;\na;b;c\n1;2;3\n",
        "Stock, May\na;b;c\n1;2;3\n",
        "Stock,May\nBy,us\n\na,b,c\n1,2,3\n"
      })
  void aTitleIsSkippedAloud(String text) throws IOException {
    assertThat(read(text, "")).isEqualTo("a/b/c 1/2/3");
    assertThat(Iterables.getOnlyElement(warnings)).contains("('Stock");
  }

  @Test
  void anEmptyRowAmongTheDataAndARepeatedNameAreMentioned() throws IOException {
    assertThat(read("a,a\n,\n1,2\n", "")).isEqualTo("a/a_2 1/2");
    assertThat(warnings).hasSize(2);
    assertThat(warnings.get(1)).contains(":2: skipped this row");
  }

  @Test
  void aTrailingSeparatorIsNoColumnOfTheOutlineOrOfAFileWithoutHeader() throws IOException {
    Path path = Files.writeString(folder.resolve("outline.csv"), "a,b,\n1,2,\n");
    assertThat(CsvFile.of(path).outline(warnings::add).names()).containsExactly("a", "b");
    assertThat(read("1,2,\n3,4\n", "header: none")).isEqualTo("column1/column2 1/2 3/4");
  }

  @Test
  void aRowOfNullsReadsBack() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (CsvWriter csv = new CsvWriter(bytes, true)) {
      csv.write(Relation.ofText(List.of("a", "b"), List.of(List.of("1", ""), List.of("", ""))));
    }
    assertThat(read(bytes.toByteArray(), "")).isEqualTo("a/b 1/ /");
  }

  @Test
  void nullValuesAreNullInEveryColumnButNotInTheHeader() throws IOException {
    assertThat(read("int,NA\nNA,\\N\n1,NAB\n\"NA\",null\n", "null_values: ['\\N', NA, null]"))
        .isEqualTo("int/NA / 1/NAB /");
    assertThat(read("a,b\nNA,na\n", "null_values: NA")).isEqualTo("a/b /na");
    assertThat(warnings).isEmpty();
  }

  @Test
  void optionsOverrideGuesses() throws IOException {
    assertThat(read("1,2\n3,4", "header: none")).isEqualTo("column1/column2 1/2 3/4");
    assertThat(read("\"x,y\na,b\n1,2", "header: 2")).isEqualTo("a/b 1/2");
    assertThat(read("a\nx,y\nz,w", "separator: none")).isEqualTo("a x,y z,w");
    assertThat(read("a,b;c\nx,y;z", "separator: ';'")).isEqualTo("a,b/c x,y/z");
    assertThat(read("dec;b\n1.234;x", "decimal_mark: comma")).isEqualTo("dec/b 1234/x");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '#',
      textBlock =
          """
          int,b~007,x~+5,x~-0,x~2.0,x~1e3,x~,x | int/b 7/x 5/x 0/x 2/x 1000/x /x
          int,b~"1,000",x~"12,34,567",x        | int/b 1000/x 1234567/x
          INT;b~1.000;x~1 234;x~1'234;x        | INT/b 1000/x 1234/x 1234/x
          dec;b~1,234;x~1.234,50;x             | dec/b 1.234/x 1234.5/x
          dec,b~1.234,x~-.50,x                 | dec/b 1.234/x -0.5/x
          dec;int~1,234;2,00                   | dec/int 1.234/2
          """)
  void numbers(String text, String table) throws IOException {
    assertThat(read(text.replace('~', '\n'), "")).isEqualTo(table);
  }

  @ParameterizedTest
  @CsvSource({"2147483647, 4", "-2147483647, 4", "-2147483648, 8", "9223372036854775807, 8"})
  void anIntIsAsWideAsItMustBe(String value, int width) throws IOException {
    Relation relation = relation(("int,b\n" + value + ",ééé").getBytes(UTF_8), "");
    assertThat(relation.row(0)).containsExactly(value, "ééé");
    assertThat(relation.schema().width()).isEqualTo(width + 8);
  }

  static Stream<Arguments> mistakes() {
    return Stream.of(
        Arguments.of("", ":1: expected a header"),
        Arguments.of("a,b\n\"1\n\",2\n\n3\n", ":5: this row has 1 cell, but line 1 has 2"),
        Arguments.of("a,b\n1,2,3\n4,5,6\n", ":2: this row has 3 cells"),
        Arguments.of("a,b,\n1,2,\n3,Smith, J,\n", ":3: this row fills 3 cells, but line 1 only 2"),
        Arguments.of("a\n1,5\n2,5\n", "set separator to none"),
        Arguments.of("a;b\r\n1;2\r\n3;\"4\r\n5;6\r\n", ":3: a quote opened in this row is never"),
        Arguments.of("a,b\n\"1\"x,2\n", ":2: a quoted cell"),
        Arguments.of("a,b\n1,\"" + ("x".repeat(999) + "\n").repeat(9_000), ":2: this row is over"),
        Arguments.of("a,b\n1," + "x".repeat(1_100_000), ":2: the cell in the column 'b' is over"),
        Arguments.of("a,b\n1,\0", ":2: found a NUL byte"),
        Arguments.of("PK\3\4...", "workbook"),
        Arguments.of("a,b;c\nx,y;z", "could be comma or semicolon. Set separator."),
        Arguments.of("dec;b\n1,234;x", ":2: '1,234' in the column 'dec' could have a decimal mark"),
        Arguments.of("dec;b\n1,5;x\n2.5;x", ":3: '2.5' in the column 'dec' is not a number with"),
        Arguments.of("int,b\n1,x\nNA,x", ":3: 'NA' in the column 'int' is not a number"),
        Arguments.of("int,b\n1.234,x", "is not a whole number"),
        Arguments.of("int,b\n-9223372036854775808,x", "is not a whole number"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("mistakes")
  void mistakesNameTheirLineAndCause(String text, String message) {
    assertThat(assertThrows(BadInputException.class, () -> read(text, "")))
        .hasMessageThat()
        .contains(message);
  }

  private String read(String text, String options) throws IOException {
    return read(text.getBytes(UTF_8), options);
  }

  /** The header and rows, with slashes between cells and spaces between rows. */
  private String read(byte[] bytes, String options) throws IOException {
    Relation relation = relation(bytes, options);
    return Stream.concat(Stream.of(relation.schema().names()), Sqlite.rows(relation).stream())
        .map(row -> String.join("/", row))
        .collect(joining(" "));
  }

  /** Declares the columns that are called int and dec. */
  private Relation relation(byte[] bytes, String options) throws IOException {
    String header =
        new String(bytes, UTF_8).lines().findFirst().orElse("").toLowerCase(Locale.ROOT);
    Map<String, ColumnType> types =
        new TreeMap<>(Map.of("int", ColumnType.INT, "dec", ColumnType.DECIMAL));
    types.keySet().removeIf(name -> !header.contains(name));
    CsvOptions bound =
        Binder.bind(Yaml.parse("{" + options + "}", "options").asMapping(), CsvOptions.class);
    Path path = Files.write(folder.resolve("t.csv"), bytes);
    return new CsvFile(path, bound, ImmutableMap.copyOf(types), "").read(warnings::add);
  }
}
