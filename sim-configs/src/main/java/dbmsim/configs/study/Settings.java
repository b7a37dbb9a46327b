package dbmsim.configs.study;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import dbmsim.configs.input.machine.Architectures;
import dbmsim.configs.input.yaml.Catalog;
import dbmsim.configs.input.yaml.Declaration;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.input.yaml.Setting;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Reads and writes a study's settings. Paths become absolute, so they hold in any folder. */
final class Settings {
  /** The keys that name a file, on any machine. */
  private final ImmutableSet<String> machineFiles;

  Settings(Catalog catalog) {
    machineFiles =
        Architectures.in(catalog).stream()
            .flatMap(
                architecture ->
                    Declaration.leaves(architecture.design(), catalog).entrySet().stream())
            .filter(leaf -> leaf.getValue().kind() == Declaration.Kind.FILE)
            .map(Map.Entry::getKey)
            .collect(toImmutableSet());
  }

  /** The settings under the key {@code set}. */
  ImmutableList<Setting> read(Node.Mapping parent) {
    return section(parent, "set").entries().stream()
        .map(entry -> of(entry.key(), entry.value()))
        .collect(toImmutableList());
  }

  static Node.Mapping write(Node.Mapping parent, List<Setting> settings) {
    Node.Mapping set = Node.Mapping.empty();
    for (Setting setting : settings) {
      set = set.with(setting.key(), setting.value());
    }
    return settings.isEmpty() ? parent : parent.with("set", set);
  }

  Setting of(Node.Scalar key, Node value) {
    String dotted = Setting.of(key.text(), "", key.origin()).key();
    return new Setting(dotted, absolute(value, dotted));
  }

  static Node.Mapping section(Node.Mapping parent, String key) {
    return parent.get(key).orElse(Node.Mapping.empty()).asMapping();
  }

  boolean isPath(String key, Node value) {
    return value instanceof Node.Scalar scalar
        && !scalar.isNull()
        && (key.matches("relations\\.[^.]+\\.file")
            || (machineFiles.contains(key) && !Ascii.equalsIgnoreCase(scalar.text(), "none")));
  }

  Node absolute(Node value, String key) {
    if (isPath(key, value)) {
      Path file = value.origin().resolve(value.asText());
      return Node.Scalar.of(file.toAbsolutePath().toString(), value.origin());
    }
    if (!(value instanceof Node.Mapping mapping)) {
      return value;
    }
    Node.Mapping result = mapping;
    for (Node.Entry entry : mapping.entries()) {
      String inner = key.isEmpty() ? entry.name() : key + "." + entry.name();
      result = result.with(new Node.Entry(entry.key(), absolute(entry.value(), inner)));
    }
    return result;
  }
}
