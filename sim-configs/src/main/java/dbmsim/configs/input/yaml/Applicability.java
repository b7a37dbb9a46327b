package dbmsim.configs.input.yaml;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.Multimaps;
import dbmsim.core.param.Section;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * When each parameter of a record matters: under its own conditions, those of its sections, and the
 * choice of a type that has it.
 */
public final class Applicability {
  /**
   * A parameter. A key has several if the types of its section declare it differently.
   *
   * @param types the choices of type that bring it; none if it is always there
   * @param conditions all that must hold for it to matter, those choices included, from the
   *     outermost section inwards
   */
  public record Use(
      String key,
      Declaration declaration,
      ImmutableList<Prerequisite> types,
      ImmutableList<Prerequisite> conditions) {
    /** The conditions as a sentence; empty for a parameter that always matters. */
    public String sentence() {
      return conditions.isEmpty()
          ? ""
          : conditions.stream()
              .map(Prerequisite::toString)
              .collect(joining("; and ", "Applies when ", "."));
    }

    private Use onlyFor(Prerequisite type, int depth) {
      List<Prerequisite> all = new ArrayList<>(conditions);
      all.add(depth, type);
      return new Use(
          key,
          declaration,
          ImmutableList.<Prerequisite>builder().add(type).addAll(types).build(),
          ImmutableList.copyOf(all));
    }
  }

  /**
   * Where a record stands.
   *
   * @param prefix the key of its section, with a final dot; or empty
   * @param replaced conditions that {@link Section#members} give in place of a key's own
   * @param visible the parameters to which a condition may refer
   */
  private record Scope(
      String prefix,
      List<Prerequisite> outer,
      Map<String, List<Prerequisite>> replaced,
      Map<String, Declaration> visible) {
    List<Prerequisite> parse(String[] texts) {
      return Stream.of(texts).map(text -> Prerequisite.parse(text, prefix, visible)).toList();
    }
  }

  private final Catalog catalog;
  private final Node.Mapping values;
  private final ImmutableListMultimap<String, Use> uses;

  /** For a parameter record that has been bound with the types on the class path. */
  public Applicability(Object record) {
    this(record, Catalog.onClassPath());
  }

  /** For a parameter record that has been bound. */
  public Applicability(Object record, Catalog catalog) {
    this.catalog = catalog;
    values = Binder.toNode(record);
    Scope top = new Scope("", List.of(), Map.of(), Declaration.leaves(record.getClass(), catalog));
    uses = Multimaps.index(collect(record.getClass(), top), Use::key);
  }

  /** Every parameter, of the chosen types and of the others. */
  public ImmutableList<Use> uses() {
    return uses.values().asList();
  }

  /** The parameters that stand in the mapping from which the record was bound. */
  public ImmutableList<GivenKey> givenKeys(Node.Mapping written) {
    ImmutableList.Builder<GivenKey> given = ImmutableList.builder();
    for (String key : uses.keySet()) {
      find(written, key)
          .map(value -> new GivenKey(value.origin(), key, idle(key)))
          .ifPresent(given::add);
    }
    return given.build();
  }

  /** All that must hold for a parameter to matter, from the outermost section inwards. */
  public ImmutableList<Prerequisite> conditions(String key) {
    return use(key).map(Use::conditions).orElse(ImmutableList.of());
  }

  /** The conditions as a sentence; empty for a parameter that always matters. */
  public String sentence(String key) {
    return use(key).map(Use::sentence).orElse("");
  }

  /** Why a parameter cannot matter with the record's values; empty if it can. */
  public Optional<GivenKey.Idle> idle(String key) {
    return failure(conditions(key));
  }

  /** Whether a parameter cannot matter with the record's values. */
  public boolean isIdle(Use use) {
    return failure(use.conditions()).isPresent();
  }

  /** The record's value for a parameter; empty if that belongs to a type that was not chosen. */
  public Optional<Node> value(Use use) {
    return failure(use.types()).isEmpty() ? find(values, use.key()) : Optional.empty();
  }

  private Optional<Use> use(String key) {
    return uses.get(key).stream()
        .filter(use -> value(use).isPresent())
        .findFirst()
        .or(() -> uses.get(key).stream().findFirst());
  }

  private Optional<GivenKey.Idle> failure(List<Prerequisite> conditions) {
    return conditions.stream()
        .flatMap(c -> c.failure(k -> find(values, k).map(Node::asText).orElse("absent")).stream())
        .findFirst();
  }

  private List<Use> collect(Class<?> type, Scope scope) {
    List<Use> found = new ArrayList<>();
    for (Declaration declaration : Declaration.of(type)) {
      Section section = declaration.section();
      String key = scope.prefix() + declaration.key();
      List<Prerequisite> all = new ArrayList<>(scope.outer());
      List<Prerequisite> instead = scope.replaced().get(key);
      all.addAll(
          instead != null
              ? instead
              : scope.parse(section == null ? declaration.param().when() : section.when()));
      if (section == null) {
        found.add(new Use(key, declaration, ImmutableList.of(), ImmutableList.copyOf(all)));
        continue;
      }
      Map<String, List<Prerequisite>> members = new HashMap<>(scope.replaced());
      for (Section.Member member : section.members()) {
        members.putIfAbsent(key + "." + member.key(), scope.parse(member.when()));
      }
      Scope inner = new Scope(key + ".", all, members, scope.visible());
      found.addAll(
          declaration.isTyped()
              ? collectTypes(declaration, inner)
              : collect(declaration.type(), inner));
    }
    return found;
  }

  /** A parameter that several types declare alike is listed once. */
  private List<Use> collectTypes(Declaration section, Scope scope) {
    Declaration chooser = section.chooser(catalog);
    String key = scope.prefix() + chooser.key();
    Map<Use, List<String>> owners = new LinkedHashMap<>();
    chooser
        .types()
        .forEach(
            (name, type) -> {
              Map<String, Declaration> visible = new HashMap<>(scope.visible());
              Declaration.leaves(type, catalog)
                  .forEach((inner, leaf) -> visible.put(scope.prefix() + inner, leaf));
              Scope own = new Scope(scope.prefix(), scope.outer(), scope.replaced(), visible);
              for (Use use : collect(type, own)) {
                owners.computeIfAbsent(use, unused -> new ArrayList<>()).add(name);
              }
            });
    List<Prerequisite> choosing = new ArrayList<>(scope.outer());
    choosing.addAll(scope.replaced().getOrDefault(key, List.of()));
    List<Use> found = new ArrayList<>();
    found.add(new Use(key, chooser, ImmutableList.of(), ImmutableList.copyOf(choosing)));
    owners.forEach(
        (use, names) ->
            found.add(
                names.size() == chooser.types().size()
                    ? use
                    : use.onlyFor(Prerequisite.oneOf(key, names), scope.outer().size())));
    return found;
  }

  static Optional<Node> find(Node.Mapping root, String key) {
    Optional<Node> node = Optional.of(root);
    for (String name : Splitter.on('.').split(key)) {
      node = node.flatMap(at -> at instanceof Node.Mapping m ? m.get(name) : Optional.empty());
    }
    return node;
  }
}
