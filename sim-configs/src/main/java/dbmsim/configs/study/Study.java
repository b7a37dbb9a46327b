package dbmsim.configs.study;

import com.google.common.collect.ImmutableList;
import dbmsim.configs.input.io.TextFiles;
import dbmsim.configs.input.plugin.PluginJar;
import dbmsim.configs.input.plugin.SavedPlugins;
import dbmsim.configs.input.yaml.Catalog;
import dbmsim.configs.input.yaml.Documents;
import dbmsim.configs.input.yaml.GivenKey;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.input.yaml.Origin;
import dbmsim.configs.input.yaml.Setting;
import dbmsim.configs.input.yaml.Yaml;
import dbmsim.core.BadInputException;
import dbmsim.core.Suggestions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** A study whose every point has been checked. */
public final class Study {
  private static final String MACHINES = "machines";

  private final StudyFile file;
  private final Optional<Path> source;
  private final ImmutableList<Point> points;
  private final Optional<Origin> seeds;
  private final ImmutableList<Setting> flags;
  private final Catalog catalog;
  private final ImmutableList<PluginJar> plugins;

  private Study(Node.Mapping root, Node.Mapping overrides, Optional<Path> source, Catalog catalog) {
    this.catalog = catalog;
    SavedPlugins.require(root, catalog);
    Settings reader = new Settings(catalog);
    Node.Mapping whole = StudyFile.override(root, overrides);
    file = StudyFile.read(whole, reader);
    seeds = whole.get("seeds").map(Node::origin);
    flags = reader.read(overrides);
    this.source = source;
    points = Grid.points(file, catalog);
    plugins =
        PluginJar.sorted(
            points.stream().map(Point::spec).distinct().flatMap(spec -> spec.plugins().stream()));
  }

  /** Loads a bundled study, a study file, or the folder of a saved study. */
  public static Study load(String study, Catalog catalog) {
    return load(List.of(study), Node.Mapping.empty(), catalog);
  }

  /**
   * Loads what a command line asks for.
   *
   * @param names machines, of which the first may be a study instead
   * @param overrides keys of a study file, which win over the study's own
   */
  public static Study load(List<String> names, Node.Mapping overrides, Catalog catalog) {
    String first = names.get(0);
    boolean named = isStudy(first);
    if (!named
        && names.size() == 1
        && !Documents.MACHINES.isBundled(first)
        && !Files.exists(Path.of(first))) {
      List<String> known = new ArrayList<>(Documents.STUDIES.names());
      known.addAll(Documents.MACHINES.names());
      throw new BadInputException(
          "no study, machine or file is called '" + first + "'. " + Suggestions.hint(first, known));
    }
    Optional<Path> source = named ? fileOf(first) : Optional.empty();
    Node.Mapping root =
        named ? document(source.map(Path::toString).orElse(first)) : Node.Mapping.empty();
    List<String> more = names.subList(named ? 1 : 0, names.size());
    if (!more.isEmpty()) {
      List<Node> machines =
          new ArrayList<>(root.get(MACHINES).map(Node::asItems).orElse(ImmutableList.of()));
      more.forEach(name -> machines.add(Node.Scalar.of(name, Origin.of("MACHINE"))));
      root = root.with(MACHINES, Node.Sequence.of(machines));
    }
    return new Study(root, overrides, source, catalog);
  }

  /** Whether a name is that of a study rather than of a machine, a workload or a run. */
  public static boolean isStudy(String name) {
    if (Documents.MACHINES.isBundled(name)) {
      return false;
    }
    return Documents.STUDIES.isBundled(name)
        || fileOf(name).map(Yaml::read).filter(Study::describes).isPresent();
  }

  public String name() {
    return file.name();
  }

  /** Every point, in the order of the rows of {@code results.csv}. */
  public ImmutableList<Point> points() {
    return points;
  }

  /** Names each setting that matters at no point, and each {@code --set} that is overridden. */
  public ImmutableList<String> warnings() {
    List<GivenKey> given = StudyWarnings.givenKeys(file, points, seeds);
    return ImmutableList.<String>builder()
        .addAll(StudyWarnings.overridden(file, flags))
        .addAll(GivenKey.warnings(GivenKey.notIn(savedFile(), given)))
        .build();
  }

  /** Where the files go unless the user says otherwise. A saved study stays in its folder. */
  public Path defaultFolder() {
    return savedFile()
        .map(path -> Objects.requireNonNullElse(path.getParent(), Path.of(".")))
        .orElseGet(() -> Path.of("traces", "out", FolderNames.of(List.of("compare-" + name()))));
  }

  /** The file that the study was read from, if dbmsim saved it. */
  private Optional<Path> savedFile() {
    return source.filter(
        path -> path.endsWith(StudyFolder.STUDY) && TextFiles.startsWith(path, StudyFile.MARK));
  }

  /** The types among which its machines and workloads chose. */
  public Catalog catalog() {
    return catalog;
  }

  /** What {@code study.yaml} holds. */
  String text() {
    return file.text(SavedPlans.addTo(file.workloads(), points), plugins);
  }

  StudyFile file() {
    return file;
  }

  Optional<Path> source() {
    return source;
  }

  /** Whether the study is just what its file says, with nothing changed by flags. */
  boolean isAsInSource() {
    return isSourceWith(Node.Mapping.empty());
  }

  /** Whether it is a study that dbmsim saved, with sensitivity turned on and no other change. */
  boolean onlyAddsSensitivity() {
    return savedFile().isPresent()
        && isSourceWith(Node.Mapping.empty().with(StudyFile.SENSITIVITY, "true"));
  }

  private boolean isSourceWith(Node.Mapping overrides) {
    return source.isPresent()
        && StudyFile.read(
                StudyFile.override(document(source.get().toString()), overrides),
                new Settings(catalog))
            .text(plugins)
            .equals(file.text(plugins));
  }

  /**
   * The changes to try on a point. Only the first seed has any, and a key that the study varies is
   * its subject rather than an assumption.
   */
  List<Variation> variations(Point point) {
    if (!file.sensitivity() || point.place().seed() > 0) {
      return List.of();
    }
    return Variation.of(point.spec()).stream()
        .filter(
            one ->
                file.axes().stream().noneMatch(axis -> axis.key().equals(one.assumption().key())))
        .toList();
  }

  private static boolean describes(Node node) {
    return node instanceof Node.Mapping root
        && (Stream.of(MACHINES, "workloads", "vary", "seeds", "baseline").anyMatch(root::has)
            || root.get("extends")
                .filter(
                    parent ->
                        parent instanceof Node.Scalar name
                            && Documents.STUDIES.isBundled(name.text())
                            && !Documents.MACHINES.isBundled(name.text()))
                .isPresent());
  }

  private static Optional<Path> fileOf(String name) {
    if (Documents.STUDIES.isBundled(name) || name.isEmpty()) {
      return Optional.empty();
    }
    Path path = Origin.of("STUDY").resolve(name);
    return Optional.of(Files.isDirectory(path) ? path.resolve(StudyFolder.STUDY) : path)
        .filter(Files::isRegularFile);
  }

  private static Node.Mapping document(String nameOrFile) {
    Documents.Document document = Documents.STUDIES.load(nameOrFile);
    Node.Mapping root =
        Documents.STUDIES.isBundled(nameOrFile)
            ? document.root()
            : SavedStudy.open(document.root(), Path.of(nameOrFile));
    root = root.has("name") ? root : root.with("name", document.name());
    return root.has("description")
        ? root
        : root.with("description", Documents.STUDIES.comment(nameOrFile));
  }
}
