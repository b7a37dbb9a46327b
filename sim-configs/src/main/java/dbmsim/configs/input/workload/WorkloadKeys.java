package dbmsim.configs.input.workload;

import com.google.common.collect.ImmutableList;
import dbmsim.configs.input.generate.Generator;
import dbmsim.configs.input.yaml.Applicability;
import dbmsim.configs.input.yaml.GivenKey;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.input.yaml.Origin;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Which of a workload's keys can matter. That mostly follows from what its query reads. */
final class WorkloadKeys {

  private static final GivenKey.Idle NOTHING_SCALES =
      new GivenKey.Idle(
          "the query reads only files", "it reads a generated relation, or uses 'scale'");
  private static final GivenKey.Idle NOTHING_RANDOM =
      new GivenKey.Idle(
          "files and wisconsin relations are not random",
          "the query reads a relation from another generator");
  private static final GivenKey.Idle NO_FILES =
      new GivenKey.Idle("the query reads only generated relations", "it reads a file");
  private static final GivenKey.Idle UNREAD =
      new GivenKey.Idle("the query does not read this relation", "the query names it");

  private WorkloadKeys() {}

  /** The keys that stand in a document, whose query reads the relations in {@code read}. */
  static ImmutableList<GivenKey> given(
      Node.Mapping document, Map<String, RelationSource> read, boolean usesScale) {
    List<Generator> generated = GeneratedSource.generators(read.values());
    boolean scales = usesScale || !generated.isEmpty();
    boolean random = generated.stream().anyMatch(Generator::isRandom);

    ImmutableList.Builder<GivenKey> given = ImmutableList.builder();
    top(document, "scale", scales, NOTHING_SCALES).ifPresent(given::add);
    top(document, "seed", random, NOTHING_RANDOM).ifPresent(given::add);
    top(document, "numbers", generated.size() < read.size(), NO_FILES).ifPresent(given::add);
    for (Node.Entry relation : document.require("relations").asMapping().entries()) {
      RelationSource source = read.get(relation.name());
      given.addAll(source == null ? ofUnread(relation) : ofRelation(relation, source));
    }
    return given.build();
  }

  private static Optional<GivenKey> top(
      Node.Mapping document, String key, boolean matters, GivenKey.Idle otherwise) {
    Optional<GivenKey.Idle> idle = matters ? Optional.empty() : Optional.of(otherwise);
    return document.get(key).map(value -> new GivenKey(value.origin(), key, idle));
  }

  /** One key stands for the relation, so that there is one warning. */
  private static List<GivenKey> ofUnread(Node.Entry relation) {
    return relation.value().asMapping().entries().stream()
        .map(entry -> entry.value().origin())
        .filter(Origin::isUsers)
        .reduce((earlier, later) -> later)
        .map(
            origin ->
                List.of(new GivenKey(origin, "relations." + relation.name(), Optional.of(UNREAD))))
        .orElse(List.of());
  }

  private static List<GivenKey> ofRelation(Node.Entry relation, RelationSource source) {
    String prefix = "relations." + relation.name() + ".";
    Node.Mapping written = relation.value().asMapping();
    Applicability declared = new Applicability(parameters(source));
    return written.entries().stream()
        .map(
            entry ->
                new GivenKey(
                    entry.value().origin(), prefix + entry.name(), declared.idle(entry.name())))
        .toList();
  }

  private static Object parameters(RelationSource source) {
    return source instanceof GeneratedSource generated
        ? generated.generator()
        : ((FileSource) source).file().options();
  }
}
