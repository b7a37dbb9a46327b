package dbmsim.cli;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dbmsim.cli.Invocation.dbmsim;

import com.google.common.io.Resources;
import dbmsim.configs.testing.OutsideTool;
import dbmsim.configs.testing.Thorough;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class ExportFirmwareTest {
  @TempDir Path folder;

  @Test
  @Thorough
  void theExportedSourcesBuildTheBundledProgram() throws Exception {
    String version = CrossCompiler.gcc().run(folder, "--version");
    if (!version.contains("(Debian 12.2.")) {
      OutsideTool.missing("host.elf is built by Debian 12's gcc 12.2, but this is " + version);
    }
    dbmsim("export", "firmware", "--out", folder).expect(ExitCode.DONE);

    byte[] built = Files.readAllBytes(CrossCompiler.make(folder));

    byte[] bundled =
        Resources.toByteArray(Resources.getResource("dbmsim/devices/himod/firmware/host.elf"));
    assertWithMessage("where host.elf differs from its sources; run make in their folder")
        .that(Arrays.mismatch(built, bundled))
        .isEqualTo(-1);
  }

  @Test
  void aSecondExportKeepsWhatTheUserChanged() throws Exception {
    dbmsim("export", "firmware", "--out", folder).expect(ExitCode.DONE);
    Path own = Files.writeString(folder.resolve("own.c"), "mine");
    dbmsim("export", "firmware", "--out", folder).expect(ExitCode.DONE);
    Path edited = Files.writeString(folder.resolve("hash_join.c"), "edited");

    assertThat(dbmsim("export", "firmware", "--out", folder).refusal())
        .contains(edited + ": dbmsim did not write this file, or it has been changed since.");
    assertThat(Files.readString(edited)).isEqualTo("edited");
    assertThat(Files.readString(own)).isEqualTo("mine");
    assertThat(Files.exists(folder.resolve("Makefile"))).isTrue();
  }
}
