package dbmsim.cli;

import static com.google.common.truth.Truth.assertThat;
import static dbmsim.cli.Invocation.dbmsim;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows SQL from the command line into saved runs and studies, and back. */
final class SqlFlagsTest {
  private static final String SQL = "select k, sum(v) from t where v > 1 group by k order by k";

  @TempDir Path home;
  private Path table;

  @BeforeEach
  void writeTable() throws IOException {
    table = Files.writeString(home.resolve("t.csv"), "k;v\na;1,5\nb;NA\na;2,25\nc;9\n");
  }

  @Test
  void aSavedRunKeepsItsTreeOnlyWhileTheSqlAndTheTreeAreUnchanged() throws IOException {
    Path saved = run();
    String answer = "k,sum(v)\na,3.75\nc,9\n";
    assertThat(result(saved.getParent())).isEqualTo(answer);
    String text = Files.readString(saved);
    assertThat(text).contains("v: decimal");
    assertThat(text).contains("where: v > 1");

    assertThat(again(saved)).isEqualTo(answer);
    assertThat(Files.readString(home.resolve("again/run.yaml"))).isEqualTo(text);
    assertThat(again(saved, "--sql", "select max(v) m from t")).isEqualTo("m\n9\n");
    Files.writeString(saved, text.replace("where: v > 1", "where: v > 5"));
    assertThat(again(saved)).isEqualTo(answer);
    Files.writeString(saved, text.replace("where v > 1", "where v > 5"));
    assertThat(again(saved)).isEqualTo("k,sum(v)\nc,9\n");
  }

  @Test
  void otherDataIsPlannedAnew() throws IOException {
    Path saved = run();
    Path other = Files.writeString(home.resolve("u.csv"), "k,v\n10,2\n9,3\n");
    assertThat(again(saved, "--set", "relations.t.file=" + other))
        .isEqualTo("k,sum(v)\n9,3\n10,2\n");
    assertThat(Files.readString(home.resolve("again/run.yaml"))).contains("k: int");
  }

  @Test
  void aStudyKeepsAPlanForEachSizeAndIsContinued() throws IOException {
    Path study = home.resolve("study");
    Path workload =
        Files.writeString(
            home.resolve("w.yaml"),
            "extends: wisconsin-abprime\nsql: select count(*) from a where unique1 < 5\n");
    dbmsim(
            "compare",
            "conventional",
            "--workload",
            workload,
            "--vary",
            "scale=0.001,0.002",
            "--out",
            study)
        .expect(0);
    String text = Files.readString(study.resolve("study.yaml"));
    assertThat(text.lines().filter(line -> line.contains("digest:")).count()).isEqualTo(2);
    assertThat(dbmsim("compare", study).expect(0).out()).contains("0 simulated, 2 reused");
    assertThat(Files.readString(study.resolve("study.yaml"))).isEqualTo(text);
  }

  @Test
  void checkPrintsTheTree() {
    assertThat(
            dbmsim("check", "--table", table, "--sql", "select k from t limit 2").expect(0).out())
        .contains("limit: 2");
  }

  @Test
  void checkDoesNotPassSqlThatItHasNothingToAskOf() {
    assertThat(dbmsim("check", "himod", "--sql", "select 1").expect(2).err())
        .contains("--sql was not checked");
    assertThat(dbmsim("check", "himod", "names", "--sql", "select kk from source").expect(2).err())
        .contains("no column is called 'kk'");
  }

  @Test
  void checkTakesAJoinOfFilesToo() {
    assertThat(dbmsim("check", "--source", table, "--target", table, "--on=k").expect(0).out())
        .contains("a valid workload");
    assertThat(dbmsim("check", "--source", table, "--target", table, "--on=kk").refusal())
        .contains("no column 'kk'");
  }

  @Test
  void mistakesAreRefused() throws IOException {
    assertThat(dbmsim("check", "--table", table, "--sql", "select kk from t").refusal())
        .contains("--sql: line 1, column 8: no column is called 'kk' here. Did you mean 'k'?");
    assertThat(dbmsim("run", "himod", "--table", table).refusal()).contains("--sql is missing");
    assertThat(dbmsim("check", "--table", table, "--table", "T=" + table, "--sql", SQL).refusal())
        .contains("another table is called 'T'");
    Path dated =
        Files.writeString(
            home.resolve("w.yaml"),
            "relations: {t: {file: t.csv, columns: {k: date}}}\nsql: select k from t\n");
    assertThat(dbmsim("check", dated).refusal()).contains("'a' in row 1 of the column 'k'");
    Files.writeString(dated, "relations: {t: {file: t.csv}}\nsql: select 1\nquery: t\n");
    assertThat(dbmsim("check", dated).refusal()).contains("either 'sql' or 'query'");
  }

  private Path run() {
    Path folder = home.resolve("run");
    dbmsim(
            "run",
            "conventional",
            "--table",
            "t=" + table,
            "--null-values=NA",
            "--sql",
            SQL,
            "--out",
            folder)
        .expect(0);
    return folder.resolve("run.yaml");
  }

  private String again(Path saved, String... flags) throws IOException {
    Path folder = home.resolve("again");
    dbmsim(Stream.concat(Stream.of("run", saved, "--out", folder), Stream.of(flags)).toArray())
        .expect(0);
    return result(folder);
  }

  private static String result(Path folder) throws IOException {
    return Files.readString(folder.resolve("result.csv")).replace("\r", "").replace("\uFEFF", "");
  }
}
