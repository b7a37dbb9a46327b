package dbmsim.configs.input.yaml;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import dbmsim.core.param.Section;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** When each parameter of a record matters: under its own conditions and those of its sections. */
public final class Applicability {
  private final ImmutableMap<String, Declaration> parameters;
  private final Map<String, ImmutableList<Prerequisite>> conditions = new HashMap<>();
  private final Node.Mapping values;

  /** For a parameter record that has been bound. */
  public Applicability(Object record) {
    parameters = Declaration.leaves(record.getClass());
    values = Binder.toNode(record);
    collect(record.getClass(), "", List.of(), Map.of());
  }

  /** The parameters that stand in the mapping from which the record was bound. */
  public ImmutableList<GivenKey> givenKeys(Node.Mapping written) {
    ImmutableList.Builder<GivenKey> given = ImmutableList.builder();
    for (String key : parameters.keySet()) {
      find(written, key)
          .map(value -> new GivenKey(value.origin(), key, idle(key)))
          .ifPresent(given::add);
    }
    return given.build();
  }

  /** All that must hold for a parameter to matter, from the outermost section inwards. */
  public ImmutableList<Prerequisite> conditions(String key) {
    return conditions.getOrDefault(key, ImmutableList.of());
  }

  /** The conditions as a sentence; empty for a parameter that always matters. */
  public String sentence(String key) {
    return conditions(key).isEmpty()
        ? ""
        : conditions(key).stream()
            .map(Prerequisite::toString)
            .collect(joining("; and ", "Applies when ", "."));
  }

  /** Why a parameter cannot matter with the record's values; empty if it can. */
  public Optional<GivenKey.Idle> idle(String key) {
    return conditions(key).stream()
        .flatMap(c -> c.failure(other -> find(values, other).orElseThrow().asText()).stream())
        .findFirst();
  }

  private void collect(
      Class<?> type,
      String scope,
      List<Prerequisite> outer,
      Map<String, List<Prerequisite>> replaced) {
    for (Declaration declaration : Declaration.of(type)) {
      Section section = declaration.section();
      String key = scope + declaration.key();
      List<Prerequisite> all = new ArrayList<>(outer);
      List<Prerequisite> instead = replaced.get(key);
      all.addAll(
          instead != null
              ? instead
              : parse(section == null ? declaration.param().when() : section.when(), scope));
      if (section == null) {
        conditions.put(key, ImmutableList.copyOf(all));
        continue;
      }
      Map<String, List<Prerequisite>> members = new HashMap<>(replaced);
      for (Section.Member member : section.members()) {
        members.putIfAbsent(key + "." + member.key(), parse(member.when(), scope));
      }
      collect(declaration.type(), key + ".", all, members);
    }
  }

  private List<Prerequisite> parse(String[] texts, String scope) {
    return Stream.of(texts).map(text -> Prerequisite.parse(text, scope, parameters)).toList();
  }

  static Optional<Node> find(Node.Mapping root, String key) {
    Optional<Node> node = Optional.of(root);
    for (String name : Splitter.on('.').split(key)) {
      node = node.flatMap(section -> section.asMapping().get(name));
    }
    return node;
  }
}
