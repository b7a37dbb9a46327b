package dbmsim.configs.input.workload;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Maps;
import dbmsim.configs.input.csv.CsvFile;
import dbmsim.configs.input.csv.CsvOptions;
import dbmsim.configs.input.generate.Generator;
import dbmsim.configs.input.io.InputFile;
import dbmsim.configs.input.yaml.Binder;
import dbmsim.configs.input.yaml.Catalog;
import dbmsim.configs.input.yaml.Documents;
import dbmsim.configs.input.yaml.GivenKey;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.input.yaml.Nodes;
import dbmsim.configs.input.yaml.Origin;
import dbmsim.configs.input.yaml.Setting;
import dbmsim.core.BadInputException;
import dbmsim.core.query.Query;
import dbmsim.core.relation.Relation;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;

/**
 * Relations and a query over them. Loading checks every key and column name, but reads only the
 * start of each file and generates nothing, unless it must plan SQL. A workload holds no data, so
 * it is cheap to keep.
 */
public final class Workload {
  private static final String RELATIONS = "relations";
  private static final String QUERY = "query";

  /** What the query names: some of the relations, and perhaps the scale. */
  private record Uses(ImmutableSet<String> relations, boolean scale) {}

  private final String name;
  private final WorkloadParameters parameters;
  private final ImmutableMap<String, RelationSource> declared;

  /** Like {@link #declared}, with the types that planning found. */
  private final ImmutableMap<String, RelationSource> relations;

  private final Optional<SqlPlan> plan;

  private final Node query;
  private final Node.Mapping document;

  private final Uses uses;

  private Workload(String name, Node.Mapping document, Catalog catalog) {
    this.name = name;

    this.document = document;
    if (document.has("architecture")) {
      throw document.origin().error("this is a machine, but a workload is needed here.");
    }
    parameters =
        Binder.bind(document, WorkloadParameters.class, RELATIONS, QUERY, SqlPlan.SQL, SqlPlan.KEY);
    declared = sources(document.require(RELATIONS).asMapping(), parameters, catalog);
    if (document.has(SqlPlan.SQL)) {
      Node sql = document.require(SqlPlan.SQL);
      if (document.has(QUERY)) {
        throw sql.error("give either 'sql' or 'query', not both.");
      }
      Node.Mapping asked = resolved(parameters, declared).with(SqlPlan.SQL, sql);
      SqlPlan found = SqlPlan.of(asked, document.get(SqlPlan.KEY), declared, parameters.numbers());
      plan = Optional.of(found);
      relations = found.typed(declared);
      query = Nodes.placedAt(sql.origin(), found.query());
    } else {
      if (document.has(SqlPlan.KEY)) {
        throw document.require(SqlPlan.KEY).error("this belongs to 'sql', which is missing.");
      }
      plan = Optional.empty();
      relations = declared;
      query = document.require(QUERY);
    }
    uses = checkColumns();
  }

  /** A bundled workload or a file, with settings laid over it. */
  public static Workload load(String nameOrFile, List<Setting> settings) {
    return load(nameOrFile, settings, Catalog.onClassPath());
  }

  /** Loads a workload that may use any of a catalog's generators. */
  public static Workload load(String nameOrFile, List<Setting> settings, Catalog catalog) {
    Documents.Document document = Documents.WORKLOADS.load(nameOrFile);
    return of(document.name(), document.root(), settings, catalog);
  }

  /** A workload that has been read already, such as the one in a run's file. */
  public static Workload of(String name, Node.Mapping document, List<Setting> settings) {
    return of(name, document, settings, Catalog.onClassPath());
  }

  /** Reads a workload that may use any of a catalog's generators. */
  public static Workload of(
      String name, Node.Mapping document, List<Setting> settings, Catalog catalog) {
    return new Workload(
        name, withSettings(Documents.WORKLOADS.extend(document), settings), catalog);
  }

  /** A workload's document with settings laid over it, and nothing checked. */
  public static Node.Mapping withSettings(Node.Mapping document, List<Setting> settings) {
    return Setting.applyAll(settings.stream().map(Workload::ofWholeRelation).toList(), document);
  }

  /**
   * The join of two files. The relations are named after the files, or {@code source} and {@code
   * target} if those names are the same.
   *
   * @param on {@code COLUMN[=COLUMN][,...]}
   */
  public static Workload ofFiles(
      Path source, Path target, String on, CsvOptions options, List<Setting> settings) {
    Documents.Document join = FileWorkloads.join(source, target, on, options);
    return of(join.name(), join.root(), settings);
  }

  /**
   * A query in SQL over files.
   *
   * @param tables each {@code NAME=FILE}, or a file that gives the name
   */
  public static Workload ofSql(
      Node sql, List<String> tables, CsvOptions options, List<Setting> settings) {
    Documents.Document query = FileWorkloads.sql(sql, tables, options);
    return of(query.name(), query.root(), settings);
  }

  public String name() {
    return name;
  }

  /** The records of the generators that it uses. */
  public ImmutableList<Generator> generators() {
    return GeneratedSource.generators(relations.values());
  }

  /** The workload with every default filled in and every path absolute. */
  public Node.Mapping resolved() {
    Node.Mapping data = resolved(parameters, declared);
    return plan.isPresent()
        ? data.with(SqlPlan.SQL, document.require(SqlPlan.SQL))
            .with(SqlPlan.KEY, plan.get().write())
        : data.with(QUERY, query);
  }

  private static Node.Mapping resolved(
      WorkloadParameters parameters, Map<String, RelationSource> relations) {
    Node.Mapping resolved = Node.Mapping.empty();
    for (Map.Entry<String, RelationSource> relation : relations.entrySet()) {
      resolved = resolved.with(relation.getKey(), relation.getValue().resolved());
    }
    return Binder.toNode(parameters).with(RELATIONS, resolved);
  }

  /** The query as written, if that is in SQL. */
  public Optional<String> sql() {
    return plan.map(unused -> document.require(SqlPlan.SQL).asText());
  }

  /** What its SQL came to, if it has any: the types found for files' columns, and the tree. */
  public Optional<Node> plan() {
    return plan.map(SqlPlan::write);
  }

  /** The keys that files and settings gave, each with the reason if it cannot matter. */
  public ImmutableList<GivenKey> givenKeys() {
    return WorkloadKeys.given(
        document, Maps.filterKeys(relations, uses.relations()::contains), uses.scale());
  }

  /** The relations' files. Each call reads them through for their checksums. */
  public ImmutableList<InputFile> inputs() {
    return relations.values().stream()
        .filter(FileSource.class::isInstance)
        .map(source -> ((FileSource) source).file().path().toAbsolutePath())
        .distinct()
        .map(InputFile::of)
        .collect(toImmutableList());
  }

  /** Like {@link #query(Consumer)}, with the warnings logged. */
  public Query query() {
    // Made late: the first logger starts SLF4J, which complains if it has no provider.
    return query(warning -> LoggerFactory.getLogger(Workload.class).warn(warning));
  }

  /**
   * The query with its data, which each call reads or generates anew.
   *
   * @param warnings told of guesses about the files, one sentence or two at a time
   */
  public Query query(Consumer<String> warnings) {
    return loadData(warnings).query();
  }

  /** Like {@link #query(Consumer)}, for a caller that will also need the right answer. */
  public LoadedQuery loadData(Consumer<String> warnings) {
    // A relation that can never fit is refused before time goes into the others.
    for (String relation : uses.relations()) {
      if (relations.get(relation) instanceof GeneratedSource generated) {
        generated.requireRoom();
      }
    }
    return bind(relation -> requireNonNull(relations.get(relation)).load(warnings), warnings);
  }

  /** Reads each file through for its mistakes, and generates nothing. */
  public void checkFiles(Consumer<String> warnings) {
    relations.forEach(
        (key, source) -> {
          if (source instanceof FileSource && !uses.relations().contains(key)) {
            source.load(warnings);
          }
        });
    // Whether a column holds numbers shows only when the query meets its cells.
    bind(
        key -> {
          RelationSource source = requireNonNull(relations.get(key));
          return source instanceof FileSource ? source.load(warnings) : source.outline(warnings);
        },
        warnings);
  }

  /** The query over relations with no rows, which is cheap to make. */
  public Query outline() {
    return bind(
            relation -> requireNonNull(relations.get(relation)).outline(warning -> {}),
            warning -> {})
        .query();
  }

  /** Roughly the memory that the relations take, found without loading them. */
  public long estimatedBytes() {
    return relations.values().stream().mapToLong(RelationSource::estimatedBytes).sum();
  }

  private LoadedQuery bind(Function<String, Relation> loader, Consumer<String> warnings) {
    return bind(loader, this::scale, warnings);
  }

  private LoadedQuery bind(
      Function<String, Relation> loader, Supplier<BigDecimal> scale, Consumer<String> warnings) {
    Map<String, CsvFile> files = new HashMap<>();
    relations.forEach(
        (key, source) -> {
          if (source instanceof FileSource csv) {
            files.put(key, csv.file());
          }
        });
    return QueryBinder.bind(
        query,
        relations.keySet(),
        loader,
        scale,
        new UndeclaredNumbers(parameters.numbers(), files, warnings));
  }

  private BigDecimal scale() {
    return BigDecimal.valueOf(parameters.scale());
  }

  /** Binds the query without data. */
  private Uses checkColumns() {
    Set<String> guesses = new LinkedHashSet<>();
    try {
      Map<String, Relation> outlines = new HashMap<>();
      relations.forEach((key, source) -> outlines.put(key, source.outline(guesses::add)));
      ImmutableSet.Builder<String> named = ImmutableSet.builder();
      AtomicBoolean scaled = new AtomicBoolean();
      bind(
          relation -> {
            named.add(relation);
            return requireNonNull(outlines.get(relation));
          },
          () -> {
            scaled.set(true);
            return scale();
          },
          warning -> {});
      return new Uses(named.build(), scaled.get());
    } catch (BadInputException e) {
      // A wrong guess about a file is a likely reason why a column is not found.
      throw guesses.isEmpty()
          ? e
          : new BadInputException(e.getMessage() + " Note: " + String.join(" ", guesses), e);
    }
  }

  private static ImmutableMap<String, RelationSource> sources(
      Node.Mapping relations, WorkloadParameters parameters, Catalog catalog) {
    ImmutableMap.Builder<String, RelationSource> sources = ImmutableMap.builder();
    for (Node.Entry entry : relations.entries()) {
      if (!(entry.value() instanceof Node.Mapping node)
          || !(node.has(FileSource.KEY) || node.has(GeneratedSource.KEY))) {
        Set<String> others = relations.without(entry.name()).keys();
        throw entry
            .value()
            .error(
                "a relation needs {file: PATH} or {generate: KIND}."
                    + (others.isEmpty()
                        ? ""
                        : " The others are: " + String.join(", ", others) + "."));
      }
      sources.put(entry.name(), RelationSource.of(entry.name(), node, parameters, catalog));
    }
    return sources.buildOrThrow();
  }

  /** Lets {@code relations.a.file=x.csv} replace a generator, keys and all, and the reverse. */
  private static Setting ofWholeRelation(Setting setting) {
    if (!setting.key().matches("relations\\.[^.]+\\.(file|generate)")) {
      return setting;
    }
    String key = RELATIONS + "." + setting.path().get(1);
    Origin origin = new Origin(setting.origin().place(), setting.origin().folder(), key);
    return new Setting(
        key, Node.Mapping.empty(origin).with(setting.path().get(2), setting.value()));
  }
}
