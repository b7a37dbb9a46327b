package dbmsim.configs.input.workload;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.hash.Hashing;
import dbmsim.configs.input.generate.Generator;
import dbmsim.configs.input.io.InputFile;
import dbmsim.configs.input.sql.SqlPlanner;
import dbmsim.configs.input.sql.SqlTable;
import dbmsim.configs.input.workload.WorkloadParameters.Numbers;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.input.yaml.Scalars;
import dbmsim.configs.input.yaml.Yaml;
import dbmsim.core.query.Query;
import dbmsim.core.relation.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * What a workload's {@code sql} came to. It is saved under {@code plan} with a digest of all that
 * it was made from, and of itself, and is used again only while that digest holds.
 *
 * @param columns for each file, the types that were found for its undeclared columns
 */
record SqlPlan(Node.Mapping columns, Node query) {
  static final String SQL = "sql";
  static final String KEY = "plan";
  private static final String DIGEST = "digest";
  private static final String COLUMNS = "columns";
  private static final String QUERY = "query";

  /** The points of a study share their plans, and its queries share their generated relations. */
  private static final Cache<Request, SqlPlan> PLANS =
      CacheBuilder.newBuilder().maximumSize(256).build();

  private static final Cache<GeneratedSource, SqlTable> GENERATED =
      CacheBuilder.newBuilder().maximumSize(256).build();

  /** A generator's class counts, since two plug-ins may give theirs the same name. */
  private record Request(String digest, List<Generator> generators) {}

  /** The plan that a document holds, if that is still its own. */
  static Optional<SqlPlan> saved(Node.Mapping document) {
    if (!document.has(KEY)) {
      return Optional.empty();
    }
    Node.Mapping saved = document.require(KEY).asMapping();
    saved.allowOnly(DIGEST, COLUMNS, QUERY);
    SqlPlan plan = new SqlPlan(saved.require(COLUMNS).asMapping(), saved.require(QUERY));
    String digest = digest(plan.write(document.without(KEY)));
    return Optional.of(plan).filter(same -> saved.require(DIGEST).asText().equals(digest));
  }

  /** Plans a query, for which it reads or generates each relation that the query names. */
  static SqlPlan of(
      Node.Mapping resolved, ImmutableMap<String, RelationSource> relations, Numbers numbers) {
    Request request = new Request(digest(resolved), GeneratedSource.generators(relations.values()));
    SqlPlan plan = PLANS.getIfPresent(request);
    if (plan == null) {
      Map<String, Node.Mapping> found = new TreeMap<>();
      Node query =
          SqlPlanner.plan(
              resolved.require(SQL),
              relations.keySet(),
              name ->
                  relations.get(name) instanceof FileSource file
                      ? table(name, file, numbers, found)
                      : table((GeneratedSource) requireNonNull(relations.get(name))));
      Node.Mapping columns = Node.Mapping.empty();
      for (Map.Entry<String, Node.Mapping> types : found.entrySet()) {
        columns = columns.with(types.getKey(), types.getValue());
      }
      plan = new SqlPlan(columns, query);
      PLANS.put(request, plan);
    }
    return plan;
  }

  /** A resolved workload with this plan in it. */
  Node.Mapping addTo(Node.Mapping resolved) {
    Node.Mapping planned = write(resolved);
    return planned.with(KEY, planned.require(KEY).asMapping().with(DIGEST, digest(planned)));
  }

  /** The relations, with the types that were found declared. */
  ImmutableMap<String, RelationSource> typed(ImmutableMap<String, RelationSource> relations) {
    return Maps.toMap(
        relations.keySet(),
        name ->
            relations.get(name) instanceof FileSource file && columns.has(name)
                ? file.declaring(columns.require(name).asMapping())
                : requireNonNull(relations.get(name)));
  }

  private Node.Mapping write(Node.Mapping document) {
    return document.with(KEY, Node.Mapping.empty().with(COLUMNS, columns).with(QUERY, query));
  }

  /** A file counts by its bytes and not its path, so that a run can move. */
  private static String digest(Node.Mapping document) {
    Node.Mapping relations = document.require("relations").asMapping();
    for (Node.Entry entry : relations.entries()) {
      Node.Mapping relation = entry.value().asMapping();
      if (relation.has(FileSource.KEY)) {
        String bytes = InputFile.of(FileSource.path(relation)).sha256();
        relations = relations.with(entry.name(), relation.with(FileSource.KEY, bytes));
      }
    }
    String text = Yaml.writeInline(document.with("relations", relations));
    return Hashing.sha256().hashString(text, UTF_8).toString();
  }

  private static SqlTable table(GeneratedSource source) {
    SqlTable table = GENERATED.getIfPresent(source);
    if (table == null) {
      Relation relation = source.load(warning -> {});
      Set<String> dates = source.generator().dates();
      table =
          SqlTable.of(
              relation,
              Lists.transform(
                  relation.schema().columns(),
                  column ->
                      dates.contains(column.name())
                          ? SqlTable.Type.DATE
                          : SqlTable.Type.valueOf(column.type().name())));
      GENERATED.put(source, table);
    }
    return table;
  }

  /** Warnings about the file are left to the run, which reads it again with these types. */
  private static SqlTable table(
      String name, FileSource source, Numbers numbers, Map<String, Node.Mapping> found) {
    source.outline(warning -> {});
    Query.Stored stored = new Query.Stored(name, source.load(warning -> {}));
    Map<Integer, SqlTable.Type> declared = source.declared(stored.schema());
    List<SqlTable.Type> types = new ArrayList<>();
    Node.Mapping inferred = Node.Mapping.empty();
    for (int i = 0; i < stored.schema().size(); i++) {
      Optional<SqlTable.Type> type =
          declared.containsKey(i) || numbers == Numbers.DECLARED
              ? Optional.empty()
              : CellTypes.of(new StoredColumn(stored, i), source.file());
      types.add(type.orElse(declared.getOrDefault(i, SqlTable.Type.TEXT)));
      if (type.isPresent()) {
        inferred = inferred.with(stored.schema().column(i).name(), Scalars.nameOf(type.get()));
      }
    }
    found.put(name, inferred);
    return SqlTable.of(stored.relation(), types);
  }
}
