package dbmsim.configs.report.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import dbmsim.configs.input.io.AtomicFile;
import dbmsim.configs.input.io.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Where a command that writes only a page puts it. */
public final class PageFolder {
  private static final String REPORT = "report.html";

  private final Path folder;

  /** Checks, before any time is spent, that writing the page will do no harm. */
  public PageFolder(Path folder) {
    this.folder = folder;
    Path page = folder.resolve(REPORT);
    AtomicFile.requireFolder(folder);
    if (Files.exists(folder.resolve("run.yaml")) || Files.exists(folder.resolve("study.yaml"))) {
      throw AtomicFile.refusal(folder, "this is the folder of a run or a study");
    } else if (Files.exists(page) && !TextFiles.startsWith(page, Page.MARK)) {
      throw AtomicFile.refusal(page, "dbmsim did not write this file");
    }
  }

  /** Writes the page, and gives its path. */
  public Path write(String page) {
    Path file = folder.resolve(REPORT);
    try {
      Files.createDirectories(folder);
      AtomicFile.replace(file, out -> out.write(page.getBytes(UTF_8)));
    } catch (IOException e) {
      throw AtomicFile.refusal(file, "cannot write it: " + AtomicFile.cause(e));
    }
    return file;
  }
}
