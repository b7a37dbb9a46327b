package dbmsim.configs.input.workload;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.ImmutableList;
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
 * it was made from, and of itself, and is used again only while that digest holds. A study saves a
 * list of them, one for each size and seed.
 *
 * @param columns for each file, the types that were found for its undeclared columns
 */
record SqlPlan(String digest, Node.Mapping columns, Node query) {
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
  private record Request(String question, List<Generator> generators) {}

  /**
   * The plan for a workload's SQL: a saved one, or else a new one, for which each relation that the
   * query names is read or generated.
   *
   * @param asked the workload with every default filled in, and without any plan
   */
  static SqlPlan of(
      Node.Mapping asked,
      Optional<Node> saved,
      ImmutableMap<String, RelationSource> relations,
      Numbers numbers) {
    String question = question(asked);
    for (Node item : saved.map(Node::asItems).orElse(ImmutableList.of())) {
      Node.Mapping keys = item.asMapping();
      keys.allowOnly(DIGEST, COLUMNS, QUERY);
      SqlPlan plan = signed(question, keys.require(COLUMNS).asMapping(), keys.require(QUERY));
      if (plan.digest.equals(keys.require(DIGEST).asText())) {
        return plan;
      }
    }
    Request request = new Request(question, GeneratedSource.generators(relations.values()));
    SqlPlan plan = PLANS.getIfPresent(request);
    if (plan == null) {
      Map<String, Node.Mapping> found = new TreeMap<>();
      Node query =
          SqlPlanner.plan(
              asked.require(SQL),
              relations.keySet(),
              name ->
                  relations.get(name) instanceof FileSource file
                      ? table(name, file, numbers, found)
                      : table((GeneratedSource) requireNonNull(relations.get(name))));
      Node.Mapping columns = Node.Mapping.empty();
      for (Map.Entry<String, Node.Mapping> types : found.entrySet()) {
        columns = columns.with(types.getKey(), types.getValue());
      }
      plan = signed(question, columns, query);
      PLANS.put(request, plan);
    }
    return plan;
  }

  Node.Mapping write() {
    return Node.Mapping.empty().with(DIGEST, digest).with(COLUMNS, columns).with(QUERY, query);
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

  private static SqlPlan signed(String question, Node.Mapping columns, Node query) {
    String text = String.join("\n", question, Yaml.writeInline(columns), Yaml.writeInline(query));
    return new SqlPlan(Hashing.sha256().hashString(text, UTF_8).toString(), columns, query);
  }

  /** All that a plan is made from. A file counts by its bytes, so that a run can move. */
  private static String question(Node.Mapping document) {
    Node.Mapping relations = document.require("relations").asMapping();
    for (Node.Entry entry : relations.entries()) {
      Node.Mapping relation = entry.value().asMapping();
      if (relation.has(FileSource.KEY)) {
        String bytes = InputFile.of(FileSource.path(relation)).sha256();
        relations = relations.with(entry.name(), relation.with(FileSource.KEY, bytes));
      }
    }
    String sql = document.require(SQL).asText();
    return Yaml.writeInline(document.with("relations", relations).with(SQL, sql));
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
