package dbmsim.configs.input.yaml;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Suppliers;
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
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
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
   * @param visible finds the parameters to which a condition may refer
   * @param wanted the keys of the parameters and sections to look at
   */
  private record Scope(
      String prefix,
      List<Prerequisite> outer,
      Map<String, List<Prerequisite>> replaced,
      Function<String, Optional<Declaration>> visible,
      Predicate<String> wanted) {
    /** For one type of this section, whose own parameters hide those of the other types. */
    Scope within(Class<?> type, Catalog catalog) {
      Function<String, Optional<Declaration>> own =
          key ->
              key.startsWith(prefix)
                  ? Declaration.find(Declaration.of(type), key.substring(prefix.length()), catalog)
                  : Optional.empty();
      return new Scope(
          prefix, outer, replaced, key -> own.apply(key).or(() -> visible.apply(key)), wanted);
    }

    List<Prerequisite> parse(String[] texts) {
      return Stream.of(texts).map(text -> Prerequisite.parse(text, prefix, visible)).toList();
    }
  }

  private final Catalog catalog;
  private final Node.Mapping values;
  private final ImmutableList<Declaration> members;
  private final Supplier<ImmutableListMultimap<String, Use>> uses =
      Suppliers.memoize(() -> collect(key -> true));

  /** For a parameter record that has been bound with the types on the class path. */
  public Applicability(Object record) {
    this(record, Catalog.onClassPath());
  }

  /** For a parameter record that has been bound. */
  public Applicability(Object record, Catalog catalog) {
    this.catalog = catalog;
    values = Binder.toNode(record);
    members = Declaration.of(record.getClass());
  }

  /** Every parameter, of the chosen types and of the others. */
  public ImmutableList<Use> uses() {
    return uses.get().values().asList();
  }

  /** The parameters that stand in the mapping from which the record was bound. */
  public ImmutableList<GivenKey> givenKeys(Node.Mapping written) {
    ImmutableList.Builder<GivenKey> given = ImmutableList.builder();
    ImmutableListMultimap<String, Use> found = collect(key -> written.find(key).isPresent());
    for (String key : found.keySet()) {
      written
          .find(key)
          .map(
              value ->
                  new GivenKey(
                      value.origin(),
                      key,
                      best(found.get(key)).flatMap(use -> failure(use.conditions()))))
          .ifPresent(given::add);
    }
    return given.build();
  }

  /** All that must hold for a parameter to matter, from the outermost section inwards. */
  public ImmutableList<Prerequisite> conditions(String key) {
    return use(key).map(Use::conditions).orElse(ImmutableList.of());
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
    return failure(use.types()).isEmpty() ? values.find(use.key()) : Optional.empty();
  }

  /** Of the parameters with one key: one that matters, or else one of a chosen type. */
  public Optional<Use> use(String key) {
    return best(uses.get().get(key));
  }

  private Optional<Use> best(List<Use> alike) {
    return alike.stream().min(comparing(this::isIdle).thenComparing(use -> value(use).isEmpty()));
  }

  private Optional<GivenKey.Idle> failure(List<Prerequisite> conditions) {
    return conditions.stream()
        .flatMap(c -> c.failure(k -> values.find(k).map(Node::asText).orElse("absent")).stream())
        .findFirst();
  }

  private ImmutableListMultimap<String, Use> collect(Predicate<String> wanted) {
    Scope top =
        new Scope("", List.of(), Map.of(), key -> Declaration.find(members, key, catalog), wanted);
    return Multimaps.index(collect(members, top), Use::key);
  }

  private List<Use> collect(List<Declaration> declarations, Scope scope) {
    List<Use> found = new ArrayList<>();
    for (Declaration declaration : declarations) {
      Section section = declaration.section();
      String key = scope.prefix() + declaration.key();
      if (!scope.wanted().test(key)) {
        continue;
      }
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
      Map<String, List<Prerequisite>> replaced = new HashMap<>(scope.replaced());
      for (Section.Member member : section.members()) {
        replaced.putIfAbsent(key + "." + member.key(), scope.parse(member.when()));
      }
      Scope inner = new Scope(key + ".", all, replaced, scope.visible(), scope.wanted());
      found.addAll(
          declaration.isTyped()
              ? collectTypes(declaration, inner)
              : collect(Declaration.of(declaration.type()), inner));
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
              for (Use use : collect(Declaration.of(type), scope.within(type, catalog))) {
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
}
