package dbmsim.cli;

import static com.google.common.truth.Truth.assertThat;
import static dbmsim.cli.Invocation.dbmsim;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs and studies that have been moved, with their inputs or without. */
final class MovedFilesTest {
  @TempDir Path home;
  private Path before;
  private Path after;

  @BeforeEach
  void writeInputs() throws IOException {
    before = home.resolve("before");
    after = Files.createDirectory(home.resolve("elsewhere")).resolve("after");
    Files.createDirectories(before.resolve("data"));
    Files.writeString(before.resolve("data/a.csv"), "id,x\n1,p\n2,q\n");
    Files.writeString(before.resolve("data/b.csv"), "id,y\n2,r\n3,s\n");
    Files.writeString(
        before.resolve("join.yaml"),
        """
        relations: {a: {file: data/a.csv}, b: {file: data/b.csv}}
        query: {join: {source: a, target: b, on: id}}
        """);
  }

  @Test
  void aRunMovedWithItsInputsReplaysAndRepeats() throws IOException {
    run();
    Files.move(before, after);

    dbmsim("trace", "show", after.resolve("out/run")).expect(0);
    dbmsim("run", after.resolve("out/run"), "--out", home.resolve("again")).expect(0);
    assertThat(Files.readString(home.resolve("again/result.csv"))).contains("2,q,2,r");
    assertThat(Files.readString(home.resolve("again/run.yaml")))
        .contains(after.resolve("data/a.csv").toString());
  }

  @Test
  void aRunMovedAloneReplays() throws IOException {
    run();
    Files.move(before.resolve("out/run"), after);

    dbmsim("trace", "show", after).expect(0);
  }

  @Test
  void aCopyOfARunOutlivesAChangeToTheOriginalInput() throws IOException {
    run();
    Files.copy(before.resolve("data/a.csv"), before.resolve("out/run/a.csv"));
    Files.writeString(before.resolve("data/a.csv"), "id,x\n3,z\n");

    dbmsim("trace", "show", before.resolve("out/run")).expect(0);
  }

  @Test
  void anotherFileOfTheSameNameIsNotTakenForTheInput() throws IOException {
    run();
    Files.move(before, after);
    Files.writeString(after.resolve("data/a.csv"), "id,x\n3,z\n");

    assertThat(dbmsim("trace", "show", after.resolve("out/run")).refusal())
        .contains("a.csv is missing");
  }

  @Test
  void aMovedFileNamedWithSetIsChecked() throws IOException {
    run();
    Path renamed = Files.move(before.resolve("data/a.csv"), home.resolve("renamed.csv"));
    Object[] command = {
      "run", before.resolve("out/run"), "--set", "relations.a.file=" + renamed, "--out", after
    };
    dbmsim(command).expect(0);

    Files.writeString(renamed, "id,x\n3,z\n");
    assertThat(dbmsim(command).refusal()).contains("renamed.csv has changed");
  }

  @Test
  void aFileNamedInPlaceOfOneThatIsStillThereIsOtherData() throws IOException {
    run();
    Path other = Files.writeString(home.resolve("other.csv"), "id,x\n3,z\n");

    dbmsim("run", before.resolve("out/run"), "--set", "relations.a.file=" + other, "--out", after)
        .expect(0);
    assertThat(Files.readString(after.resolve("result.csv"))).contains("3,z,3,s");
  }

  @Test
  void aStudyMovedWithItsInputsResumes() throws IOException {
    dbmsim(
            "compare",
            "himod",
            "conventional",
            "--workload",
            before.resolve("join.yaml"),
            "--out",
            before.resolve("study"),
            "--shard",
            "1/2")
        .expect(0);
    assertThat(Files.readString(before.resolve("study/study.yaml"))).contains("\nformat: 2\n");
    Files.move(before, after);

    assertThat(dbmsim("compare", after.resolve("study")).expect(0).out())
        .contains("1 simulated, 1 reused");
  }

  @Test
  void aStudyOfALaterFormatIsRefused() throws IOException {
    Path study = Files.writeString(home.resolve("later.yaml"), "format: 3\nmachines: [himod]\n");

    assertThat(dbmsim("compare", study).refusal()).contains("saved by a newer dbmsim, in format 3");
  }

  private void run() {
    dbmsim("run", "himod", before.resolve("join.yaml"), "--out", before.resolve("out/run"))
        .expect(0);
  }
}
