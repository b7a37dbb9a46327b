package dbmsim.configs.input.workload;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import dbmsim.configs.input.csv.CsvFile;
import dbmsim.configs.input.csv.CsvOptions;
import dbmsim.configs.input.io.TextFiles;
import dbmsim.configs.input.yaml.Binder;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.input.yaml.Scalars;
import dbmsim.core.param.ParameterException;
import dbmsim.core.relation.ColumnType;
import dbmsim.core.relation.Relation;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A relation in a CSV file. */
record FileSource(CsvFile file, Node.Mapping written) implements RelationSource {
  static final String KEY = "file";
  private static final String COLUMNS = "columns";
  private static final ImmutableList<String> TYPES =
      Stream.of(ColumnType.values()).map(Scalars::nameOf).collect(toImmutableList());

  static FileSource of(String name, Node.Mapping node) {
    if (node.has(GeneratedSource.KEY)) {
      throw node.error("give either 'file' or 'generate', not both.");
    }
    CsvOptions options = Binder.bind(node, CsvOptions.class, KEY, COLUMNS);
    ImmutableMap.Builder<String, ColumnType> types = ImmutableMap.builder();
    for (Node.Entry entry : node.get(COLUMNS).orElse(Node.Mapping.empty()).asMapping().entries()) {
      types.put(entry.name(), ColumnType.values()[Scalars.choice(entry.value(), TYPES)]);
    }
    Node reference = node.require(KEY);
    Path path = reference.origin().resolve(reference.asText());
    if (!Files.exists(path)) {
      throw reference.error(
          String.valueOf(
              TextFiles.unreadable(path, new NoSuchFileException(path.toString())).getMessage()));
    }
    return new FileSource(
        new CsvFile(path, options, types.buildOrThrow(), "relations." + name + "."), node);
  }

  @Override
  public Node.Mapping resolved() {
    Node.Mapping resolved = Node.Mapping.empty().with(KEY, file.path().toAbsolutePath().toString());
    for (Node.Entry option : Binder.toNode(file.options()).entries()) {
      resolved = resolved.with(option);
    }
    return file.types().isEmpty() ? resolved : resolved.with(COLUMNS, written.require(COLUMNS));
  }

  @Override
  public Relation outline(Consumer<String> warnings) {
    try {
      return new Relation(file.outline(warnings));
    } catch (ParameterException e) {
      throw Binder.locate(e, written);
    }
  }

  @Override
  public Relation load(Consumer<String> warnings) {
    return file.read(warnings);
  }

  /** Cells are padded to the widest of their column, which is assumed to double them. */
  @Override
  public long estimatedBytes() {
    return 2 * file.path().toFile().length();
  }
}
