package dbmsim.configs.input.workload;

import com.google.common.base.Splitter;
import dbmsim.configs.input.csv.CsvOptions;
import dbmsim.configs.input.yaml.Binder;
import dbmsim.configs.input.yaml.Documents;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.input.yaml.Origin;
import java.nio.file.Path;
import java.util.List;

/** Writes the workloads that files on the command line stand for. */
final class FileWorkloads {
  private FileWorkloads() {}

  /** For {@code --source}, {@code --target} and {@code --on}. */
  static Documents.Document join(Path source, Path target, String on, CsvOptions options) {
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
            .with("on", keys(on));
    return new Documents.Document(
        stem(source) + "-" + stem(target),
        Node.Mapping.empty()
            .with("relations", relations)
            .with("query", Node.Mapping.empty().with("join", join)));
  }

  /** For {@code --sql} and {@code --table}. */
  static Documents.Document sql(Node sql, List<String> tables, CsvOptions options) {
    Node.Mapping relations = Node.Mapping.empty();
    for (String table : tables) {
      Origin origin = Origin.of("--table " + table);
      List<String> parts = Splitter.on('=').limit(2).splitToList(table);
      Path file = origin.resolve(parts.get(parts.size() - 1));
      String name = parts.size() == 2 ? parts.get(0).strip() : stem(file);
      if (parts.contains("") || name.contains(".")) {
        throw origin.error("expected NAME=FILE, with no dot in the name.");
      } else if (relations.keys().stream().anyMatch(name::equalsIgnoreCase)) {
        throw origin.error("another table is called '" + name + "'.");
      }
      relations = relations.with(name, relation(file, options, origin));
    }
    return new Documents.Document(
        SqlPlan.SQL, Node.Mapping.empty().with("relations", relations).with(SqlPlan.SQL, sql));
  }

  private static Node.Mapping relation(Path file, CsvOptions options, Origin origin) {
    return new Node.Mapping(Binder.toNode(options).byName(), origin)
        .with(FileSource.KEY, Node.Scalar.of(file.toString(), origin));
  }

  private static Node keys(String on) {
    List<Node> keys = JoinColumns.split(on, Origin.of("--on " + on));
    return keys.size() == 1 ? keys.get(0) : Node.Sequence.of(keys);
  }

  /** A file's name without its suffixes, and without dots, which would split a dotted key. */
  private static String stem(Path file) {
    return String.valueOf(file.getFileName())
        .replaceFirst("(?i)(?<=.)\\.gz$", "")
        .replaceFirst("(?<=.)\\.[^.]*$", "")
        .replace('.', '_');
  }
}
