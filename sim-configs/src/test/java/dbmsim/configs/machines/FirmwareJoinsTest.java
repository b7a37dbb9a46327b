package dbmsim.configs.machines;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.util.stream.Collectors.joining;

import dbmsim.api.Dbmsim;
import dbmsim.api.Result;
import dbmsim.api.Statistics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The edges of the firmware's keys, copying and hashing, which random queries seldom reach. */
final class FirmwareJoinsTest {
  private static final int KEYS = 2000;

  @TempDir Path folder;

  /** Joins two files on their column {@code k}, which has the given type in each. */
  private Result join(
      String algorithm,
      String sourceType,
      List<String> source,
      String targetType,
      List<String> target)
      throws IOException {
    Files.write(folder.resolve("s.csv"), source);
    Files.write(folder.resolve("t.csv"), target);
    Path workload =
        Files.writeString(
            folder.resolve("join.yaml"),
            """
            relations:
              s: {file: s.csv, header: true, columns: {k: %s}}
              t: {file: t.csv, header: true, columns: {k: %s}}
            query:
              join: {source: s, target: t, on: k}
            """
                .formatted(sourceType, targetType));
    Result result =
        Dbmsim.machine("himod-host")
            .workload(workload.toString())
            .set("host.model", "executed")
            .set("host.algorithm", algorithm)
            .run();
    assertThat(result.verified()).isTrue();
    return result;
  }

  private static List<String> lines(String words) {
    return List.of(words.split(" "));
  }

  @ParameterizedTest
  @ValueSource(strings = {"nested-loop", "sort-merge", "hash", "shin"})
  void anIntegerEqualsOnlyTheTextThatItIsWrittenAs(String algorithm) throws IOException {
    String integers = "k 0 7 -7 1234 -2147483648 9223372036854775807 -9223372036854775807";
    // The last three are 7 more than 2^32, 2^63 and 2^64.
    String others =
        " 07 -0 +7 7.0 7x - 00 12345 -9223372036854775808"
            + " 4294967303 9223372036854775815 18446744073709551623";

    Result result = join(algorithm, "int", lines(integers), "text", lines(integers + others));

    assertThat(result.rows()).hasSize(7);
  }

  @ParameterizedTest
  @ValueSource(strings = {"nested-loop", "sort-merge", "hash", "shin"})
  void aTextThatFillsItsFieldEqualsNoLongerOne(String algorithm) throws IOException {
    List<String> narrow = lines("k abcd abcdefgh abc");
    List<String> wide = lines("k abcdefghi abcdefgh abcde abcd abcdefghijklm");

    assertThat(join(algorithm, "text", narrow, "text", wide).rows()).hasSize(2);
    assertThat(join(algorithm, "text", wide, "text", narrow).rows()).hasSize(2);
  }

  /** With the key, these records have just fewer and just more words than the run of moves. */
  @ParameterizedTest
  @ValueSource(ints = {248, 252, 256, 508, 5000})
  void recordsOfAnyLengthAreCopiedWhole(int bytes) throws IOException {
    String text = IntStream.range(0, bytes).mapToObj(i -> "w" + i).collect(joining());
    List<String> wide = rows("k,v", 20, i -> i % 7 + "," + text.substring(i, i + bytes));
    List<String> narrow = rows("k", 10, i -> "" + i % 5);

    assertThat(join("hash", "int", wide, "int", narrow).rows()).hasSize(30);
    assertThat(join("shin", "int", narrow, "int", wide).rows()).hasSize(30);
  }

  @Test
  void regularIntegersHashAboutAsWellAsScatteredOnes() throws IOException {
    for (int stride : List.of(1, 16, 256, 1000, 4096, 65536, 1 << 20)) {
      assertSpread("int", i -> "" + i * 0x9E3779B1, i -> "" + i * stride);
    }
  }

  @Test
  void regularTextsHashAboutAsWellAsScatteredOnes() throws IOException {
    IntFunction<String> scattered = i -> String.format(Locale.ROOT, "%08x", i * 0x9E3779B1);

    assertSpread("text", scattered, i -> String.format(Locale.ROOT, "%08d", i));
    assertSpread("text", scattered, i -> "Mc" + Integer.toString(i, 36));
  }

  private void assertSpread(String type, IntFunction<String> scattered, IntFunction<String> regular)
      throws IOException {
    for (String algorithm : List.of("hash", "shin")) {
      assertWithMessage("%s on keys such as %s", algorithm, regular.apply(1))
          .that((double) selfJoin(algorithm, type, regular).cycles())
          .isLessThan(1.3 * selfJoin(algorithm, type, scattered).cycles());
    }
  }

  private Statistics selfJoin(String algorithm, String type, IntFunction<String> key)
      throws IOException {
    List<String> keys = rows("k", KEYS, key);
    return join(algorithm, type, keys, type, keys).statistics();
  }

  @Test
  void theHashJoinBuildsOnTheSmallerOperandWhicheverItIs() throws IOException {
    List<String> few = rows("k", 50, String::valueOf);
    List<String> many = rows("k", KEYS, String::valueOf);
    long sourceIsSmaller = join("hash", "int", few, "int", many).cycles();

    assertThat((double) join("hash", "int", many, "int", few).cycles())
        .isWithin(0.05 * sourceIsSmaller)
        .of((double) sourceIsSmaller);
  }

  private static List<String> rows(String header, int count, IntFunction<String> row) {
    return IntStream.range(-1, count).mapToObj(i -> i < 0 ? header : row.apply(i)).toList();
  }
}
