package dbmsim.configs.run;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dbmsim.core.BadInputException;
import dbmsim.core.trace.VcdWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class RunFolderTest {
  @TempDir Path home;
  private Path out;

  @BeforeEach
  void chooseFolder() {
    out = home.resolve("out");
  }

  @Test
  void nothingShowsUntilAllIsWritten() throws IOException {
    try (RunFolder folder = stage("first", RunFolder.RESULT, RunFolder.STATS)) {
      assertThat(Files.exists(out)).isFalse();
      folder.commit();
    }
    assertThat(names(home)).containsExactly("out");
    assertThat(names(out)).containsExactly("run.yaml", "result.csv", "stats.json");
  }

  @Test
  void aNewRunReplacesAllOfTheOldOneAndNothingElse() throws IOException {
    complete("first", RunFolder.TRACE, RunFolder.STATS);
    Files.writeString(out.resolve("notes.txt"), "mine");
    complete("second", RunFolder.STATS);

    assertThat(names(out)).containsExactly("run.yaml", "stats.json", "notes.txt");
    assertThat(Files.readString(out.resolve("stats.json"))).isEqualTo("second");
  }

  @Test
  void anAbandonedRunLeavesTheEarlierOne() throws IOException {
    complete("first", RunFolder.STATS);
    stage("second", RunFolder.STATS).close();

    assertThat(names(out)).containsExactly("run.yaml", "stats.json");
    assertThat(Files.readString(out.resolve("stats.json"))).isEqualTo("first");
  }

  @Test
  void aStalledRunIsKeptApartFromACompleteOne() throws IOException {
    complete("first", RunFolder.TRACE, RunFolder.STATS);
    try (RunFolder folder = stage("second", RunFolder.TRACE)) {
      assertThat(names(folder.keepStalled())).containsExactly("run.yaml", "trace.vcd");
    }
    assertThat(Files.readString(out.resolve("trace.vcd"))).endsWith("first");
    assertThat(Files.readString(out.resolve("stalled/trace.vcd"))).endsWith("second");
  }

  @Test
  void whatAKilledRunLeftIsRemovedButALiveRunIsNotDisturbed() throws IOException {
    try (RunFolder live = stage("live", RunFolder.STATS)) {
      String name = live.staged(RunFolder.RUN).getParent().getParent().getFileName().toString();
      Path dead = home.resolve(name.replaceFirst("\\d+-\\d+$", Integer.MAX_VALUE + "-1"));
      Files.writeString(Files.createDirectory(dead).resolve(RunFolder.TRACE), "half");
      complete("other", RunFolder.STATS);
      live.commit();
    }
    assertThat(names(home)).containsExactly("out");
    assertThat(Files.readString(out.resolve("stats.json"))).isEqualTo("live");
  }

  @Test
  void twoThreadsNeverMixTheirRuns() throws IOException {
    for (int i = 0; i < 100; i++) {
      CompletableFuture<Void> other =
          CompletableFuture.runAsync(
              () -> {
                try {
                  complete("a", RunFolder.RESULT, RunFolder.STATS);
                } catch (IOException e) {
                  throw new UncheckedIOException(e);
                }
              });
      complete("b", RunFolder.RESULT, RunFolder.STATS);
      other.join();
      String winner = Files.readString(out.resolve("stats.json"));
      assertThat(Files.readString(out.resolve("result.csv"))).isEqualTo(winner);
      assertThat(Files.readString(out.resolve("run.yaml"))).endsWith(winner);
      assertThat(names(out)).containsExactly("run.yaml", "result.csv", "stats.json");
    }
    assertThat(names(home)).containsExactly("out");
  }

  /** Each number is how many of the steps of replacing a run were done before the kill. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6})
  void aKillWhileFilesAreMovedEndsInOneWholeRun(int done) throws IOException {
    complete("first", RunFolder.RESULT, RunFolder.TRACE, RunFolder.STATS);
    Path sealed = Files.createDirectory(out.resolve(".dbmsim-sealed-" + Integer.MAX_VALUE + "-1"));
    List<String> fresh = List.of(RunFolder.RUN, RunFolder.RESULT, RunFolder.STATS);
    for (String name : fresh) {
      Files.writeString(sealed.resolve(name), RunFile.MARK + "second");
    }
    List<String> stale = List.of(RunFolder.STATS, RunFolder.TRACE, RunFolder.RESULT);
    for (String name : stale.subList(0, Math.min(done, 3))) {
      Files.delete(out.resolve(name));
    }
    for (String name : fresh.subList(0, Math.max(0, done - 3))) {
      Files.move(sealed.resolve(name), out.resolve(name), StandardCopyOption.REPLACE_EXISTING);
    }
    stage("third").close();
    assertThat(names(out)).containsAtLeastElementsIn(fresh);
    assertThat(names(out)).hasSize(done == 0 ? 4 : 3);
    for (String name : names(out)) {
      assertThat(Files.readString(out.resolve(name))).endsWith(done == 0 ? "first" : "second");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"run.yaml", "result.csv", "trace.vcd", "stats.json"})
  void refusesToReplaceAFileOfTheUsers(String name) throws IOException {
    Files.writeString(Files.createDirectory(out).resolve(name), "mine");

    assertThat(refusal(List.of())).contains(name + ": the run would overwrite this file");
    assertThat(names(out)).containsExactly(name);
  }

  @Test
  void refusesToReplaceAnInputByAnyName() throws IOException {
    complete("first", RunFolder.RESULT, RunFolder.STATS);
    Path link = Files.createSymbolicLink(home.resolve("link.csv"), out.resolve("result.csv"));

    assertThat(refusal(List.of(link))).contains("its own input");
  }

  @Test
  void refusesAFileAsAFolder() throws IOException {
    out = Files.writeString(out, "mine").resolve("below");

    assertThat(refusal(List.of())).contains("out: this is not a folder");
  }

  private String refusal(List<Path> inputs) {
    return assertThrows(BadInputException.class, () -> RunFolder.open(out, inputs)).getMessage();
  }

  private void complete(String text, String... names) throws IOException {
    try (RunFolder folder = stage(text, names)) {
      folder.commit();
    }
  }

  private RunFolder stage(String text, String... names) throws IOException {
    RunFolder folder = RunFolder.open(out, List.of());
    Files.writeString(folder.staged(RunFolder.RUN), RunFile.MARK + text);
    for (String name : names) {
      Files.writeString(
          folder.staged(name), name.equals(RunFolder.TRACE) ? VcdWriter.MARK + text : text);
    }
    return folder;
  }

  private static List<String> names(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).toList();
    }
  }
}
