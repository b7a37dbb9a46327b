package dbmsim.cli;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import dbmsim.configs.input.yaml.Documents;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Uses the packaged archive in real processes, as a user would. */
final class ArchiveIT {
  private static final String SMALL = "dbmsim run himod --set scale=0.05 ";
  private static Installation installed;

  /** The run in {@code earlier} is what other tests try to harm, and compare with. */
  @BeforeAll
  static void install(@TempDir Path scratch) throws Exception {
    installed = Installation.unpackIn(scratch);
    assertThat(installed.shell(SMALL + "--out earlier >/dev/null")).isEmpty();
  }

  @Test
  void runsEveryBundledMachine() throws Exception {
    List<String> machines = Documents.MACHINES.names();
    installed.shell(
        "dbmsim compare " + String.join(" ", machines) + " --set scale=0.05 --out 'all of them'");
    for (String machine : machines) {
      assertThat(Files.readString(installed.home().resolve("all of them/results.csv")))
          .containsMatch("\n" + machine + ",names,\\d+,\\d+,true,");
      assertThat(Files.exists(installed.folder().resolve("examples/machines/" + machine + ".yaml")))
          .isTrue();
    }
  }

  @Test
  void holdsTheWorkloadThatTheManualTraces() throws Exception {
    assertThat(
            installed.shell(
                "home=$PWD; cd dbmsim-*/; $(grep -m1 -o 'dbmsim run .*workload.yaml'"
                    + " docs/traces.md) --out \"$home/example\""))
        .contains("verified");
  }

  @Test
  void answersSql() throws Exception {
    String printed =
        installed.shell(
            """
            printf 'k,v\\na,1\\nb,5\\na,2.5\\n' >t.csv
            dbmsim run grace --table t=t.csv --out sql \\
              --sql 'select k, sum(v) as s from t group by k order by 2 desc' >/dev/null
            cat sql/result.csv
            """);
    assertThat(printed).isEqualTo("k,s\r\nb,5\r\na,3.5\r\n");
  }

  @Test
  void servesARun() throws Exception {
    ProcessBuilder command =
        new ProcessBuilder(
                installed.folder().resolve("bin/dbmsim").toString(),
                "view",
                "earlier",
                "--no-browser")
            .directory(installed.home().toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    command.environment().put("XDG_CACHE_HOME", installed.home().resolve("cache").toString());
    command.environment().put("JAVA_HOME", System.getProperty("java.home"));
    Process viewer = command.start();
    try {
      ViewClient client = new ViewClient(URI.create(viewer.inputReader(UTF_8).readLine()));
      assertThat(client.get("")).contains("drawMachine");
      assertThat(client.values(100)).containsKey("host.pc");
    } finally {
      viewer.destroy();
    }
    assertThat(viewer.waitFor()).isEqualTo(143);
  }

  @Test
  void runsThePluginThatItHolds() throws Exception {
    String printed =
        installed.shell(
            """
            example=$(echo dbmsim-*/docs/examples/plugin)
            "$JAVA_HOME/bin/javac" -proc:none -cp dbmsim-*/lib/dbmsim.jar -d classes \\
              $example/src/main/java/example/*.java &&
            "$JAVA_HOME/bin/jar" cf own.jar -C classes . -C $example/src/main/resources . &&
            dbmsim run $example/machine.yaml --set scale=0.05 --plugin own.jar --out own
            """);
    assertThat(printed).contains("verified");
  }

  @Test
  void startsFromItsArchiveOfClasses() throws Exception {
    assertThat(
            installed.shell(
                "DBMSIM_JAVA_OPTS=-Xshare:on dbmsim --version; find cache -size +1000k"))
        .matches("dbmsim " + Installation.VERSION + "\ncache/dbmsim/classes-\\d+\\.jsa\n");
  }

  @Test
  void completesCommandsAndBundledNames() throws Exception {
    String printed =
        installed.shell(
            """
            source dbmsim-*/completion/dbmsim.bash
            tab() {
              COMP_WORDS=(dbmsim "$@") COMP_CWORD=$# COMP_LINE="dbmsim $*" COMPREPLY=()
              _complete_dbmsim 2>/dev/null
              echo ${COMPREPLY[*]}
            }
            tab desc; tab run himod-q; tab run himod ske; tab compare grace --workload ske
            """);
    assertThat(printed).isEqualTo("describe\nhimod-quad\nskewed\nskewed\n");
  }

  @Test
  void theZipHoldsTheSameFiles() throws IOException {
    try (Stream<Path> unpacked = Files.walk(installed.folder())) {
      assertThat(filesIn(Installation.archive(".zip")))
          .containsExactlyElementsIn(
              unpacked
                  .filter(Files::isRegularFile)
                  .map(file -> installed.home().relativize(file).toString())
                  .toList());
    }
    assertThat(Files.readString(installed.folder().resolve("bin/dbmsim.cmd")))
        .startsWith("@echo off\r\n");
    assertThat(Files.exists(installed.folder().resolve("docs/install.md"))).isTrue();
  }

  @Test
  void everyPackedLibraryHasItsNotice() throws Exception {
    List<String> places =
        Pattern.compile("\\| `(\\S+/)` \\|")
            .matcher(Files.readString(installed.folder().resolve("licenses/README.md")))
            .results()
            .map(match -> match.group(1))
            .toList();
    assertThat(
            filesIn(installed.folder().resolve("lib/dbmsim.jar")).stream()
                .filter(file -> file.matches(".*\\.(class|js)") && !file.startsWith("dbmsim/"))
                .filter(file -> places.stream().noneMatch(file::contains)))
        .isEmpty();
    assertThat(installed.shell("grep -rh 'Mike Bostock' dbmsim-*/licenses/d3"))
        .contains("Copyright");
  }

  @Test
  void sqlIsPlannedOnceAndItsReplayLoadsNoPlanner() throws Exception {
    String calcite =
        "DBMSIM_JAVA_OPTS=-Xlog:class+load dbmsim run %s | grep -c apache.calcite || true";
    String asked = "conventional --sql 'select 6 * 7' --out asked";
    assertThat(Integer.parseInt(installed.shell(calcite.formatted(asked)).strip()))
        .isGreaterThan(0);
    assertThat(installed.shell(calcite.formatted("asked --out replayed")).strip()).isEqualTo("0");
    assertThat(installed.shell("cat replayed/result.csv")).contains("42");
  }

  @Test
  void localeAndTimeZoneChangeNothing() throws Exception {
    assertThat(
            installed.shell(
                "TZ=Asia/Kathmandu DBMSIM_JAVA_OPTS='-Duser.language=tr -Duser.country=TR"
                    + " -Duser.language.format=ar -Duser.country.format=EG"
                    + " -Dfile.encoding=ISO-8859-9' "
                    + SMALL
                    + "--out $'\\xc3\\xa7 d' >/dev/null && diff -r earlier $'\\xc3\\xa7 d'"))
        .isEmpty();
  }

  @Test
  void aClosedPipeIsQuietInAnyLanguage() throws Exception {
    assertThat(installed.shell("set -o pipefail; LANGUAGE=es LC_ALL=C.UTF-8 dbmsim list | true"))
        .isEmpty();
  }

  @Test
  void aFullDiskLeavesTheEarlierRun() throws Exception {
    assertThat(
            installed.shell(
                "cp -r earlier full; (ulimit -f 100; "
                    + SMALL
                    + "--set seed=2 --out full); echo $?; diff -r earlier full"))
        .isEqualTo("dbmsim: full: cannot write the run's files: File too large.\n2\n");
  }

  /** The JVM treats TERM as it does Ctrl-C, which a shell's background jobs ignore. */
  @Test
  void anInterruptOrAKillLeavesTheEarlierRun() throws Exception {
    assertThat(
            installed.shell(
                """
                stop() {
                  dbmsim run himod --set scale=200 --trace none --out hit &
                  until [ -e hit/.dbmsim-*/files/run.yaml ]; do kill -0 $! || exit; sleep 0.02; done
                  { kill -$1 $!; wait $!; } 2>/dev/null
                  echo $?
                }
                cp -r earlier hit
                stop TERM; diff -r earlier hit
                stop KILL; diff -r -x '.dbmsim-*' earlier hit
                dbmsim run earlier --out hit >/dev/null; diff -r earlier hit
                """))
        .isEqualTo("143\n137\n");
  }

  private static List<String> filesIn(Path archive) throws IOException {
    try (ZipFile zip = new ZipFile(archive.toFile())) {
      return zip.stream().filter(entry -> !entry.isDirectory()).map(ZipEntry::getName).toList();
    }
  }
}
