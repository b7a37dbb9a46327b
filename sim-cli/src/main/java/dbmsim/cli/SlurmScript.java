package dbmsim.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.common.io.MoreFiles;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Writes batch scripts that start this dbmsim on a node, sized to the job's allocation. */
final class SlurmScript {
  /** JVM options that suit only this process. The launcher's archive is replaced by a rebuild. */
  private static final Pattern LOCAL_OPTION =
      Pattern.compile(
          "-XX:SharedArchiveFile=|-XX:MaxRAMPercentage=|-Ddbmsim\\.terminal=|-agent|-javaagent");

  private static final String TEMPLATE =
      """
      #!/bin/sh
      set -eu
      cd %s
      %s
      cpus=${SLURM_CPUS_ON_NODE:-1}
      mebibytes=${SLURM_MEM_PER_NODE:-$((${SLURM_MEM_PER_CPU:-0} * cpus))}
      if [ "$mebibytes" -gt 0 ]; then
        # The JVM itself needs the rest.
        heap=-Xmx$((mebibytes * 3 / 4))m
      else
        # Where Slurm allots no memory, take the share that goes with these processors.
        share=$((60 * cpus / $(getconf _NPROCESSORS_ONLN)))
        heap=-XX:MaxRAMPercentage=$((share < 1 ? 1 : share > 60 ? 60 : share))
      fi
      echo "dbmsim: processors $cpus, heap $heap" >&2
      exec %s "$heap" -XX:ActiveProcessorCount="$cpus" \\
        %s \\
        %s %s
      """;

  private final Path folder;
  private final String classPath;

  /** Copies the class path into {@code folder}, where no rebuild can reach it. */
  SlurmScript(Path folder) throws IOException {
    this.folder = folder;
    Path lib = Files.createDirectory(folder.resolve("lib"));
    List<String> copies = new ArrayList<>();
    String original = System.getProperty("java.class.path");
    for (String name : Splitter.on(File.pathSeparatorChar).omitEmptyStrings().split(original)) {
      Path entry = Path.of(name);
      if (Files.exists(entry)) {
        // Each keeps its name, which a run records if it holds a plug-in.
        Path own = Files.createDirectory(lib.resolve(Integer.toString(copies.size())));
        Path copy = own.resolve(String.valueOf(entry.toRealPath().getFileName()));
        copyTree(entry.toRealPath(), copy);
        // Relative, since a class path cannot quote a colon in the folder's name.
        copies.add(folder.relativize(copy).toString());
      }
    }
    classPath = String.join(File.pathSeparator, copies);
  }

  /** Writes a script that runs dbmsim with {@code words}, then {@code shell} left unquoted. */
  Path write(String name, List<String> words, String shell) throws IOException {
    List<String> jvm = new ArrayList<>(ManagementFactory.getRuntimeMXBean().getInputArguments());
    jvm.removeIf(option -> LOCAL_OPTION.matcher(option).lookingAt());
    jvm.addAll(List.of("-cp", classPath, Main.class.getName()));
    // A job need not inherit the locale, and in an ASCII one the JVM garbles file names.
    boolean unicode = UTF_8.name().equals(System.getProperty("native.encoding"));
    return Files.writeString(
        folder.resolve(name),
        TEMPLATE.formatted(
            quote(folder.toString()),
            unicode ? "export LC_ALL=C.UTF-8" : "",
            quote(Path.of(System.getProperty("java.home"), "bin", "java").toString()),
            quote(jvm),
            quote(words),
            shell));
  }

  private static String quote(List<String> words) {
    return String.join(" ", Lists.transform(words, SlurmScript::quote));
  }

  private static String quote(String word) {
    return "'" + word.replace("'", "'\\''") + "'";
  }

  private static void copyTree(Path from, Path to) throws IOException {
    // Listed before anything is copied, since the copy may lie within the original.
    for (Path file : ImmutableList.copyOf(MoreFiles.fileTraverser().depthFirstPreOrder(from))) {
      Files.copy(file, to.resolve(from.relativize(file)));
    }
  }
}
