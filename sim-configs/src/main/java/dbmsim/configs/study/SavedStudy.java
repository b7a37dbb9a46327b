package dbmsim.configs.study;

import com.google.common.collect.Lists;
import dbmsim.configs.input.io.TextFiles;
import dbmsim.configs.input.workload.Workload;
import dbmsim.configs.input.yaml.Catalog;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.input.yaml.Nodes;
import dbmsim.configs.input.yaml.Setting;
import dbmsim.configs.run.RunFile;
import dbmsim.configs.run.RunFolder;
import dbmsim.configs.run.SavedFormat;
import dbmsim.configs.run.SavedInput;
import dbmsim.core.BadInputException;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;

/** Opens a study that dbmsim saved, even if its format is older or its inputs have moved. */
final class SavedStudy {
  private static final String ABSOLUTE_PATH = "(/|[A-Za-z]:\\\\)[^\\x00]+";

  private SavedStudy() {}

  /** The document of {@code file} in the current format, naming its inputs where they are now. */
  static Node.Mapping open(Node.Mapping root, Path file) {
    if (!root.has(SavedFormat.KEY) && !TextFiles.startsWith(file, StudyFile.MARK)) {
      return root;
    }
    // Studies had no such key in the first format.
    SavedFormat format =
        root.get(SavedFormat.KEY)
            .map(number -> SavedFormat.of(number, "study"))
            .orElse(SavedFormat.FIRST);
    Node.Mapping found = Nodes.replace(root, movedInputs(root, file)).asMapping();
    return format == SavedFormat.CURRENT ? found : upgrade(found, format);
  }

  private static Node.Mapping upgrade(Node.Mapping root, SavedFormat format) {
    Settings reader = new Settings(Catalog.onClassPath());
    List<Setting> common = new ArrayList<>(reader.read(root));
    for (Node.Entry axis : Settings.section(root, "vary").entries()) {
      common.add(Axis.read(axis, reader).settings().get(0));
    }
    Node.Mapping machines = upgradeEach(root, "machine", variant -> format::upgradeMachine);
    return upgradeEach(
        machines,
        "workload",
        variant ->
            workload -> {
              // A relation that a setting turns into a file needs the old keys of files too.
              List<Setting> settings = new ArrayList<>(common);
              settings.addAll(reader.read(variant));
              settings.removeIf(setting -> !setting.key().matches("relations\\.[^.]+\\.file"));
              return format.upgradeWorkload(Workload.withSettings(workload, settings));
            });
  }

  private interface Upgrade {
    UnaryOperator<Node.Mapping> forVariant(Node.Mapping variant);
  }

  /** A saved study spells out its documents. One that a user has added by name is left alone. */
  private static Node.Mapping upgradeEach(Node.Mapping root, String noun, Upgrade upgrade) {
    String list = noun + "s";
    if (!root.has(list)) {
      return root;
    }
    return root.with(
        list,
        Node.Sequence.of(
            Lists.transform(
                root.require(list).asItems(),
                item ->
                    item instanceof Node.Mapping variant
                            && variant.get(noun).orElse(null) instanceof Node.Mapping document
                        ? variant.with(noun, upgrade.forVariant(variant).apply(document))
                        : item)));
  }

  /**
   * New paths for the inputs that are gone from their old ones. The points know their checksums. An
   * input that no point has read yet goes where its neighbours went.
   */
  private static Map<String, String> movedInputs(Node.Mapping root, Path file) {
    Set<String> missing = new TreeSet<>();
    Nodes.scalars(root.without("name").without("description"))
        .map(Node.Scalar::text)
        .filter(text -> text.matches(ABSOLUTE_PATH) && !Files.exists(Path.of(text)))
        .forEach(missing::add);
    Map<String, String> moved = new HashMap<>();
    Map<String, Path> movedFolders = new HashMap<>();
    for (SavedInput input : recordsOf(missing, file.resolveSibling(StudyFolder.POINTS))) {
      if (!moved.containsKey(input.written())) {
        input
            .findMoved()
            .ifPresent(
                place -> {
                  moved.put(input.written(), place.toString());
                  movedFolders.put(folderOf(input.written()), place.resolveSibling(""));
                });
      }
    }
    for (String path : missing) {
      Path folder = movedFolders.get(folderOf(path));
      if (folder != null) {
        moved.putIfAbsent(path, folder.resolve(path.substring(folderOf(path).length())).toString());
      }
    }
    return moved;
  }

  private static String folderOf(String path) {
    return path.replaceFirst("[^/\\\\]*$", "");
  }

  /** What the points say of these paths, once for each checksum. */
  private static List<SavedInput> recordsOf(Set<String> paths, Path points) {
    if (paths.isEmpty() || !Files.isDirectory(points)) {
      return List.of();
    }
    Map<List<String>, SavedInput> records = new HashMap<>();
    try (DirectoryStream<Path> folders = Files.newDirectoryStream(points)) {
      for (Path folder : folders) {
        for (SavedInput input : inputsOf(folder)) {
          if (paths.contains(input.written())) {
            records.putIfAbsent(List.of(input.written(), input.sha256()), input);
          }
        }
      }
    } catch (IOException e) {
      throw TextFiles.unreadable(points, e);
    }
    return List.copyOf(records.values());
  }

  private static List<SavedInput> inputsOf(Path point) {
    try {
      return RunFile.read(point.resolve(RunFolder.RUN)).inputs();
    } catch (BadInputException unfinished) {
      return List.of();
    }
  }
}
