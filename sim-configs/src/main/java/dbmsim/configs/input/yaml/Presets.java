package dbmsim.configs.input.yaml;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSortedSet;
import dbmsim.core.param.Preset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The keys of a document that choose a {@link Preset}, and what choosing one does to the rest. */
public final class Presets {
  private static final GivenKey.Idle OVERRIDDEN =
      new GivenKey.Idle("every key that it supplies is set", "one of them is left out");

  private final Map<String, Declaration> parameters;
  private final ImmutableList<String> choosers;

  /** For a document with these parameters, by dotted key. */
  public Presets(Map<String, Declaration> parameters) {
    this.parameters = parameters;
    choosers =
        parameters.keySet().stream()
            .filter(key -> Preset.class.isAssignableFrom(declared(key).type()))
            .collect(toImmutableList());
  }

  /**
   * Lets a setting change the preset of a saved document. That spells out every key, which would
   * leave the preset nothing to supply. So the keys that only repeat the former preset are dropped.
   *
   * @param before the document
   * @param after the same with the settings applied
   */
  public Node.Mapping release(Node.Mapping before, Node.Mapping after) {
    Node.Mapping result = after;
    for (String chooser : choosers) {
      if (!spellsOut(before, chooser) || before.find(chooser).equals(after.find(chooser))) {
        continue;
      }
      for (String key : supplied(chooser)) {
        if (before.find(key).equals(after.find(key)) && repeatsPreset(before, chooser, key)) {
          result = edit(result, path(key), section -> section.without(declared(key).key()));
        }
      }
    }
    return result;
  }

  /** Adds the chosen presets' values for the keys that the document lacks. */
  public Node.Mapping fill(Node.Mapping document) {
    Node.Mapping result = document;
    for (String chooser : choosers) {
      Origin place = document.find(chooser).orElse(document).origin();
      for (Map.Entry<String, String> value : chosen(document, chooser).settings().entrySet()) {
        String key = scope(chooser) + value.getKey();
        if (document.find(key).isEmpty()) {
          result = Setting.of(key, value.getValue(), place).applyTo(result);
        }
      }
    }
    return result;
  }

  /** Marks a preset as idle if the document's own keys leave nothing of it. */
  public GivenKey review(GivenKey given, Node.Mapping document) {
    String key = given.key();
    boolean overridden =
        given.idle().isEmpty()
            && choosers.contains(key)
            && spellsOut(document, key)
            && supplied(key).stream().noneMatch(other -> repeatsPreset(document, key, other));
    return overridden ? new GivenKey(given.origin(), key, Optional.of(OVERRIDDEN)) : given;
  }

  private boolean spellsOut(Node.Mapping document, String chooser) {
    return supplied(chooser).stream().allMatch(key -> document.find(key).isPresent());
  }

  private boolean repeatsPreset(Node.Mapping document, String chooser, String key) {
    String value =
        chosen(document, chooser)
            .settings()
            .getOrDefault(key.substring(scope(chooser).length()), declared(key).defaultText());
    return document.find(key).orElseThrow() instanceof Node.Scalar written
        && written.text().equals(value);
  }

  private Preset chosen(Node.Mapping document, String chooser) {
    Declaration declared = declared(chooser);
    Node name = document.find(chooser).orElse(Node.Scalar.of(declared.defaultText()));
    return presets(chooser).get(Scalars.choice(name, declared.choices()));
  }

  /** The dotted keys to which any of the presets gives a value. */
  private ImmutableSortedSet<String> supplied(String chooser) {
    return ImmutableSortedSet.copyOf(
        presets(chooser).stream()
            .flatMap(preset -> preset.settings().keySet().stream())
            .map(key -> scope(chooser) + key)
            .toList());
  }

  private List<Preset> presets(String chooser) {
    return Arrays.stream(declared(chooser).type().getEnumConstants())
        .map(Preset.class::cast)
        .toList();
  }

  private Declaration declared(String key) {
    return requireNonNull(parameters.get(key), () -> key + " is no parameter");
  }

  private static String scope(String key) {
    return key.substring(0, key.lastIndexOf('.') + 1);
  }

  private static List<String> path(String key) {
    return Splitter.on('.').splitToList(key);
  }

  /** Changes the section that holds the last key of a path. */
  private static Node.Mapping edit(
      Node.Mapping section, List<String> path, UnaryOperator<Node.Mapping> change) {
    if (path.size() == 1) {
      return change.apply(section);
    }
    Node.Entry inner = section.entry(path.get(0)).orElseThrow();
    Node.Mapping changed = edit(inner.value().asMapping(), path.subList(1, path.size()), change);
    return section.with(new Node.Entry(inner.key(), changed));
  }
}
