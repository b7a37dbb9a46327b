package dbmsim.cli;

import dbmsim.configs.testing.Golden;
import dbmsim.configs.testing.OutsideTool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The archive, unpacked far from the checkout, and a shell in which it is on the path. */
record Installation(Path home) {
  static final String VERSION = System.getProperty("dbmsim.version", "");
  static final String NAME = "dbmsim-" + VERSION;

  static Path archive(String suffix) {
    return Golden.root().resolve("sim-cli/target/" + NAME + suffix);
  }

  static Installation unpackIn(Path scratch) throws IOException, InterruptedException {
    Path home = Files.createDirectories(scratch.resolve("my home"));
    OutsideTool.require("tar", "tar").run(home, "-xzf", archive(".tar.gz"));
    Installation installation = new Installation(home);
    Path bin = Files.createDirectory(home.resolve("bin"));
    Files.createSymbolicLink(bin.resolve("dbmsim"), Path.of("..", NAME, "bin", "dbmsim"));
    return installation;
  }

  Path folder() {
    return home.resolve(NAME);
  }

  /** Runs a script that must succeed, and gives all that it printed on both streams. */
  String shell(String script) throws IOException, InterruptedException {
    return OutsideTool.require("bash", "bash")
        .run(
            home,
            "-c",
            "export JAVA_HOME=\"$0\" PATH=\"$PWD/bin:$PATH\" XDG_CACHE_HOME=\"$PWD/cache\""
                + " LC_ALL=C; unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS DBMSIM_JAVA_OPTS; exec 2>&1;"
                + " "
                + script,
            System.getProperty("java.home"));
  }
}
