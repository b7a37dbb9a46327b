package dbmsim.configs.input.workload;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import dbmsim.configs.input.csv.CsvFile;
import dbmsim.configs.input.csv.CsvOptions;
import dbmsim.configs.input.io.TextFiles;
import dbmsim.configs.input.sql.SqlTable;
import dbmsim.configs.input.yaml.Binder;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.input.yaml.Scalars;
import dbmsim.core.BadInputException;
import dbmsim.core.param.ParameterException;
import dbmsim.core.relation.ColumnType;
import dbmsim.core.relation.Dates;
import dbmsim.core.relation.Relation;
import dbmsim.core.relation.Schema;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * A relation in a CSV file.
 *
 * @param types the declared types, in which a date is still told from other text
 */
record FileSource(CsvFile file, ImmutableMap<String, SqlTable.Type> types, Node.Mapping written)
    implements RelationSource {
  static final String KEY = "file";
  private static final String COLUMNS = "columns";

  static FileSource of(String name, Node.Mapping node) {
    if (node.has(GeneratedSource.KEY)) {
      throw node.error("give either 'file' or 'generate', not both.");
    }
    CsvOptions options = Binder.bind(node, CsvOptions.class, KEY, COLUMNS);
    Node.Mapping columns = node.get(COLUMNS).orElse(Node.Mapping.empty()).asMapping();
    CsvFile file = new CsvFile(path(node), options, ImmutableMap.of(), "relations." + name + ".");
    return new FileSource(file, ImmutableMap.of(), node).declaring(columns);
  }

  /** The file that a relation names, which must exist. */
  static Path path(Node.Mapping node) {
    Node reference = node.require(KEY);
    Path path = reference.origin().resolve(reference.asText());
    if (!Files.exists(path)) {
      throw reference.error(
          String.valueOf(
              TextFiles.unreadable(path, new NoSuchFileException(path.toString())).getMessage()));
    }
    return path;
  }

  /** The same file, with the types of further columns. */
  FileSource declaring(Node.Mapping columns) {
    Map<String, SqlTable.Type> all = new LinkedHashMap<>(types);
    for (Node.Entry entry : columns.entries()) {
      all.put(entry.name(), Scalars.choice(entry.value(), SqlTable.Type.class));
    }
    ImmutableMap<String, ColumnType> stored =
        ImmutableMap.copyOf(Maps.transformValues(all, SqlTable.Type::stored));
    return new FileSource(
        new CsvFile(file.path(), file.options(), stored, file.optionPrefix()),
        ImmutableMap.copyOf(all),
        written);
  }

  /** The declared types, by their columns' positions. */
  Map<Integer, SqlTable.Type> declared(Schema schema) {
    Heading heading = Heading.of(file.path().toString(), schema);
    Map<Integer, SqlTable.Type> declared = new TreeMap<>();
    types.forEach((name, type) -> declared.put(heading.find(name, written::error), type));
    return declared;
  }

  @Override
  public Node.Mapping resolved() {
    Node.Mapping resolved =
        Node.Mapping.empty()
            .with(KEY, file.path().toAbsolutePath().toString())
            .withAll(Binder.toNode(file.options()));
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
    Relation relation = file.read(warnings);
    if (types.containsValue(SqlTable.Type.DATE)) {
      Maps.filterValues(declared(relation.schema()), SqlTable.Type.DATE::equals)
          .keySet()
          .forEach(column -> requireDates(relation, column));
    }
    return relation;
  }

  private void requireDates(Relation relation, int column) {
    for (int row = 0; row < relation.size(); row++) {
      String cell = relation.cell(row, column);
      if (!cell.isEmpty() && !Dates.isDate(cell)) {
        throw new BadInputException(
            "%s: %s in row %s of the column '%s' is not a date such as 1998-12-31."
                .formatted(
                    file.path(),
                    Wording.quote(cell),
                    row + 1,
                    relation.schema().column(column).name()));
      }
    }
  }

  /** Cells are padded to the widest of their column, which is assumed to double them. */
  @Override
  public long estimatedBytes() {
    return 2 * file.path().toFile().length();
  }
}
