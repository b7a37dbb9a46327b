package dbmsim.configs.input.io;

import static com.google.common.truth.Truth.assertThat;

import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class FolderLockTest {
  @TempDir Path home;

  @Test
  void threadsShareAFolderOnlyForOnePurpose() throws IOException {
    Path folder = home.resolve("not/yet");
    FolderLock first = FolderLock.tryShared(folder, "a").orElseThrow();
    FolderLock.tryShared(folder, "a").orElseThrow().close();
    assertThat(FolderLock.tryShared(folder, "b")).isEmpty();
    assertThat(FolderLock.tryAlone(folder)).isEmpty();
    first.close();
    FolderLock.tryShared(folder, "b").orElseThrow().close();
    assertThat(MoreFiles.listFiles(home)).isEmpty();
  }

  @Test
  void anotherProcessHoldsItsFolderAndItsFileUntilItIsKilled() throws Exception {
    Process other =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Writer.class.getName(),
                home.toString())
            .start();
    Path mine = home.resolve("mine");
    try {
      assertThat(other.getInputStream().read()).isEqualTo('!');
      FolderLock.tryShared(home, "a").orElseThrow().close();
      assertThat(FolderLock.tryShared(home, "b")).isEmpty();
      assertThat(FolderLock.tryAlone(home)).isEmpty();
      AtomicFile.replace(mine, out -> out.write(1));
      assertThat(Staging.foldersIn(home, ".")).hasSize(1);
    } finally {
      other.destroyForcibly().waitFor();
    }
    FolderLock.tryAlone(home).orElseThrow().close();
    AtomicFile.replace(mine, out -> out.write(2));
    assertThat(MoreFiles.listFiles(home)).containsExactly(mine);
    assertThat(Files.readAllBytes(mine)).isEqualTo(new byte[] {2});
  }

  /** Locks a folder, and stops in the middle of writing a file there. */
  static final class Writer {
    private Writer() {}

    public static void main(String[] args) throws IOException {
      FolderLock.tryShared(Path.of(args[0]), "a").orElseThrow();
      AtomicFile.replace(
          Path.of(args[0], "theirs"),
          out -> {
            System.out.print('!');
            System.out.flush();
            out.write(System.in.read());
          });
    }
  }
}
