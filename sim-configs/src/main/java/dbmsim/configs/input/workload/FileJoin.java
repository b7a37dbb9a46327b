package dbmsim.configs.input.workload;

import dbmsim.configs.input.csv.CsvOptions;
import dbmsim.configs.input.yaml.Binder;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.input.yaml.Origin;
import java.nio.file.Path;
import java.util.List;

/** Writes the workload that {@code --source}, {@code --target} and {@code --on} stand for. */
record FileJoin(Path source, Path target, String on, CsvOptions options) {
  String name() {
    return stem(source) + "-" + stem(target);
  }

  Node.Mapping document() {
    boolean alike = stem(source).equals(stem(target));
    String sourceName = alike ? "source" : stem(source);
    String targetName = alike ? "target" : stem(target);
    Node.Mapping relations =
        Node.Mapping.empty()
            .with(sourceName, relation(source, options, Origin.of("--source")))
            .with(targetName, relation(target, options, Origin.of("--target")));
    Node.Mapping join =
        Node.Mapping.empty()
            .with("source", sourceName)
            .with("target", targetName)
            .with("on", keys());
    return Node.Mapping.empty()
        .with("relations", relations)
        .with("query", Node.Mapping.empty().with("join", join));
  }

  static Node.Mapping relation(Path file, CsvOptions options, Origin origin) {
    return new Node.Mapping(Binder.toNode(options).byName(), origin)
        .with(FileSource.KEY, Node.Scalar.of(file.toString(), origin));
  }

  private Node keys() {
    List<Node> keys = JoinColumns.split(on, Origin.of("--on " + on));
    return keys.size() == 1 ? keys.get(0) : Node.Sequence.of(keys);
  }

  /** A file's name without its suffixes, and without dots, which would split a dotted key. */
  static String stem(Path file) {
    return String.valueOf(file.getFileName())
        .replaceFirst("(?i)(?<=.)\\.gz$", "")
        .replaceFirst("(?<=.)\\.[^.]*$", "")
        .replace('.', '_');
  }
}
