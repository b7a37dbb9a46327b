package dbmsim.configs.inspect.firmware;

import com.google.common.io.MoreFiles;
import com.google.common.io.Resources;
import dbmsim.configs.input.io.AtomicFile;
import dbmsim.configs.input.io.ExportFolder;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Copies the firmware's sources and its Makefile out of the jar. */
public final class FirmwareExport {
  private static final String HOME = "/dbmsim/devices/himod/firmware/";

  private FirmwareExport() {}

  /** Writes every file, or none if that would replace one that the user has changed. */
  public static void write(Path folder) {
    URI makefile =
        URI.create(Resources.getResource(FirmwareExport.class, HOME + "Makefile").toString());
    try (ExportFolder files = new ExportFolder(folder)) {
      if (makefile.getScheme().equals("jar")) {
        try (FileSystem jar = FileSystems.newFileSystem(makefile, Map.of())) {
          stage(jar.getPath(HOME), files);
        }
      } else {
        stage(Path.of(makefile.resolve(".")), files);
      }
      files.commit();
    } catch (IOException e) {
      throw AtomicFile.refusal(folder, "cannot write there: " + AtomicFile.cause(e));
    }
  }

  private static void stage(Path sources, ExportFolder files) throws IOException {
    for (Path source : MoreFiles.listFiles(sources)) {
      String name = String.valueOf(source.getFileName());
      if (!name.endsWith(".elf")) {
        Files.write(files.staged(name), Files.readAllBytes(source));
      }
    }
  }
}
