package dbmsim.cli;

import static com.google.common.truth.Truth.assertThat;

import dbmsim.configs.testing.Golden;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Builds the manual's plug-in against the packaged jar, and uses it in real processes. */
final class PluginIT {
  private static Installation home;

  @BeforeAll
  static void build(@TempDir Path scratch) throws IOException {
    home = new Installation(Files.createDirectory(scratch.resolve("my home")));
    Path packaged =
        Files.copy(
            Golden.root().resolve("sim-cli/target/dbmsim.jar"), home.home().resolve("dbmsim.jar"));
    PluginJars.example(home.home(), packaged.toString());
    Files.copy(PluginJars.EXAMPLE.resolve("machine.yaml"), home.home().resolve("machine.yaml"));
  }

  @Test
  void runsAndReplaysWithTheFlagOrOnTheClassPath() throws Exception {
    String printed =
        shell(
            """
            dbmsim run machine.yaml --set scale=0.05 --plugin associative.jar --out flag
            java -cp dbmsim.jar:associative.jar dbmsim.cli.Main run flag --out path >/dev/null
            diff -r flag path
            dbmsim trace show path --plugin associative.jar --when 'processor0.array.used == 2' \\
              --signals processor0.array
            """);
    assertThat(printed).contains("verified");
    assertThat(printed).contains("storing");
  }

  /** Only the mocks are on the path of the submission, so that it cannot reach a cluster. */
  @Test
  void slurmJobsCompareWithTheirOwnCopy() throws Exception {
    String printed =
        shell(
            """
            mkdir mock
            printf '#!/bin/sh\\necho 7' >mock/sbatch
            printf '#!/bin/sh\\necho MaxArraySize = 9' >mock/scontrol
            printf '#!/bin/sh\\n' >mock/scancel
            chmod +x mock/*
            cp associative.jar gone.jar
            PATH=$PWD/mock dbmsim compare grace machine.yaml --set scale=0.05 --plugin gone.jar \\
              --slurm --tasks 1 --out study
            rm gone.jar
            SLURM_ARRAY_TASK_ID=0 sh study/slurm/1/task.sh
            sh study/slurm/1/collect.sh
            """);
    assertThat(printed).contains("2 of 2 collected");
    assertThat(Files.readString(home.home().resolve("study/results.csv")))
        .containsMatch("\nmachine,names,\\d+,\\d+,true,");
  }

  private static String shell(String script) throws Exception {
    return home.shell(
        """
        set -e
        java() { "$JAVA_HOME/bin/java" -XX:TieredStopAtLevel=1 "$@"; }
        dbmsim() { java -jar dbmsim.jar "$@"; }
        """
            + script);
  }
}
