package dbmsim.configs.input.csv;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import dbmsim.configs.input.yaml.Binder;
import dbmsim.configs.input.yaml.Yaml;
import dbmsim.configs.testing.Sqlite;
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
import java.util.HexFormat;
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
        Arguments.of("a\tb\n1\t\"x\ny\"\n2\t\"p\tq\"\n", "a/b 1/x\ny 2/p\tq"),
        Arguments.of("a,b\n1,\"Elm St\nRome, NY\"\n", "a/b 1/Elm St\nRome, NY"),
        Arguments.of("#id,b\n#1,\"C:\\new\\\"\n", "#id/b #1/C:\\new\\"),
        Arguments.of("\"a\tb\"\n\"c\td\"\n", "a\tb c\td"),
        Arguments.of("PAR1,b\nx,NA\ny,5\n", "PAR1/b x/NA y/5"),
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
    assertThat(
            new CsvFile(path, CsvOptions.AUTO, ImmutableMap.of(), "")
                .outline(warnings::add)
                .names())
        .containsExactly("a", "b");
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

  static Stream<Arguments> guesses() {
    String stray = "1\t\"open\t5\n2\tplain\t6\n3\tpipe 12\"\t7\n";
    String strayRows = "1/\"open/5 2/plain/6 3/pipe 12\"/7";
    return Stream.of(
        Arguments.of("a\tb\tc\n" + stray, "quote: none", "a/b/c " + strayRows),
        Arguments.of(
            "a|b|c\n" + "0|x|0\n".repeat(60_000) + stray.replace('\t', '|'),
            "quote: none",
            strayRows),
        Arguments.of("a\tb\n1\t\"Best\" bolts\n", "quote: none", "a/b 1/\"Best\" bolts"),
        Arguments.of("a\t\"b\" c\n1\t2\n", "quote: none", "a/\"b\" c 1/2"),
        Arguments.of("a\tb\n1\t\"5\\\" nail\"\n", "escape: backslash", "a/b 1/5\" nail"),
        Arguments.of("a,b\nx\\,y,\\N\n", "escape: backslash", "a/b x,y/\\N"),
        Arguments.of("# by x, y, z\na,b\n1,2\n# note\n3,#4\n#", "comment: '#'", "a/b 1/2 3/#4"));
  }

  @ParameterizedTest(name = "{index}: {1}")
  @MethodSource("guesses")
  void aPlainDialectIsDetectedAloudAndReadQuietlyOnceNamed(String text, String option, String end)
      throws IOException {
    assertThat(read(text, "")).endsWith(end);
    assertThat(read(text, option)).endsWith(end);
    assertThat(Iterables.getOnlyElement(warnings)).contains("set " + option.replace(":", " to"));
  }

  static Stream<Arguments> doubts() {
    return Stream.of(
        Arguments.of("Stock, March\nid,qty\n1,5\n", "header to 2", "header: 2", "id/qty 1/5"),
        Arguments.of("Stock;March\n\nid;qty\nx;5,5\n", "header to 3", "header: 3", "id/qty x/5,5"),
        Arguments.of("Stock, May\nBy, us\na,b\nx,y\n", "header to 3", "header: 3", "a/b x/y"),
        Arguments.of("a,b\n1,2\n# x, y\n", "comment to '#'", "comment: '#'", "a/b 1/2"),
        Arguments.of("'a','b'\n'x','y''s'\n", "quote to \"'\"", "quote: \"'\"", "a/b x/y's"),
        Arguments.of(
            "a,b\n1,\"x\n2,y\n3,z\"\n", "quote to none", "quote: none", "a/b 1/\"x 2/y 3/z\""));
  }

  @ParameterizedTest(name = "{index}: {1}")
  @MethodSource("doubts")
  void aDoubtNamesTheOptionThatEndsIt(String text, String advice, String option, String table)
      throws IOException {
    assertThat(read(text, "")).isNotEqualTo(table);
    assertThat(read(text, option)).isEqualTo(table);
    assertThat(Iterables.getOnlyElement(warnings)).contains(advice);
  }

  @Test
  void shortRowsArePaddedOnRequest() throws IOException {
    assertThat(read("a,int,c\nx\ny,2\nz,3,4\n", "short_rows: pad"))
        .isEqualTo("a/int/c x// y/2/ z/3/4");
    assertThat(read("x\ny\t2\n", "short_rows: pad, header: none"))
        .isEqualTo("column1/column2 x/ y/2");
    assertThat(warnings).isEmpty();
    assertThat(refusal("a,b\n1,2,3\n", "short_rows: pad")).contains(":2: this row has 3 cells");
  }

  @Test
  void commentsCountAsLines() {
    assertThat(refusal(";x\na,b\n;\n;y\n1\n", "comment: ;"))
        .contains(":5: this row has 1 cell, but line 2");
    assertThat(refusal("a,b\n;\n;y\n1,\"\n", "comment: ;")).contains(":4: a quote opened");
  }

  @Test
  void aCharacterHasOneMeaning() {
    assertThat(refusal("a;b", "comment: ;, separator: ;")).contains("cannot also be");
    assertThat(refusal("a,b", "comment: '\"'")).contains("is the quote already");
    assertThat(refusal("a,b", "quote: double")).contains("expected auto, none, or one");
    assertThat(refusal("a,b\n1,\\", "escape: backslash")).contains("ends in a backslash");
  }

  @ParameterizedTest
  @CsvSource({
    "504152311504, Parquet",
    "425a6839314159265359, bzip2",
    "fd377a585a000004, xz",
    "28b52ffd2408, zstd",
    "04224d186440, lz4",
    "377abcaf271c0004, 7-Zip",
    "4152524f57310000, Arrow",
    "53514c69746520666f726d6174203300, SQLite"
  })
  void aBinaryFileIsNamed(String head, String name) {
    assertThat(assertThrows(BadInputException.class, () -> read(HexFormat.of().parseHex(head), "")))
        .hasMessageThat()
        .contains(name);
  }

  private String refusal(String text, String options) {
    return String.valueOf(
        assertThrows(BadInputException.class, () -> read(text, options)).getMessage());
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
        Arguments.of("a,b\n1\n", "set short_rows to pad"),
        Arguments.of("a,b\n1,\"Best\" bolts\n", "set quote to none"),
        Arguments.of("\"a\"\t\"b\"\n1\t\"Best\" bolts\n", "set quote to none"),
        Arguments.of("a,b\n1,'x,y'\n", "set quote to \"'\""),
        Arguments.of("a,b\n1,2\n% note\n", "set comment to '%'"),
        Arguments.of("#a,b\n1,2\n# note\n", "set comment to '#'"),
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
