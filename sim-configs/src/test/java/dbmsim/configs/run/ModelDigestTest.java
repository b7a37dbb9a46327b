package dbmsim.configs.run;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class ModelDigestTest {
  private static final String DEVICE = "dbmsim/devices/Disk.class";
  private static final String MICROCODE = "dbmsim/devices/soft.ucode";

  @TempDir Path home;

  @Test
  void dependsOnTheModelsBytesAndNotOnTheirPackaging() throws IOException {
    String digest = ofJar("a.jar", DEVICE, "seek", MICROCODE, "jump");
    assertThat(ofJar("b.jar", MICROCODE, "jump", "dbmsim/cli/Main.class", "", DEVICE, "seek"))
        .isEqualTo(digest);
    assertThat(ofJar("c.jar", DEVICE, "seek!", MICROCODE, "jump")).isNotEqualTo(digest);
    assertThat(ofJar("d.jar", DEVICE, "seek", MICROCODE, "halt")).isNotEqualTo(digest);

    Files.createDirectories(home.resolve("dbmsim/devices"));
    Files.writeString(home.resolve(DEVICE), "seek");
    Files.writeString(home.resolve(MICROCODE), "jump");
    assertThat(ModelDigest.of(List.of(home))).isEqualTo(digest);
  }

  private String ofJar(String name, String... namesAndTexts) throws IOException {
    Path jar = home.resolve(name);
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (int i = 0; i < namesAndTexts.length; i += 2) {
        out.putNextEntry(new ZipEntry(namesAndTexts[i]));
        out.write(namesAndTexts[i + 1].getBytes(UTF_8));
      }
    }
    return ModelDigest.of(List.of(jar));
  }
}
