package dbmsim.configs.study;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Lists;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.input.yaml.Setting;
import dbmsim.configs.input.yaml.Yaml;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** A varied key: a setting for each of its values, and the text that stands for each. */
record Axis(String key, ImmutableList<Setting> settings, ImmutableList<String> texts) {
  static Axis read(Node.Entry entry, Settings reader) {
    ImmutableList<Setting> settings =
        entry.value().asItems().stream()
            .map(value -> reader.of(entry.key(), value))
            .collect(toImmutableList());
    if (settings.isEmpty()) {
      throw entry.value().error("give at least one value.");
    }
    ImmutableList<String> texts = texts(settings, setting -> brief(setting, reader));
    if (ImmutableSet.copyOf(texts).size() < texts.size()) {
      texts = texts(settings, Axis::text);
    }
    Set<String> seen = new HashSet<>();
    for (int i = 0; i < texts.size(); i++) {
      if (!seen.add(texts.get(i))) {
        throw settings.get(i).value().error("the value '" + texts.get(i) + "' is given twice.");
      }
    }
    return new Axis(settings.get(0).key(), settings, texts);
  }

  boolean isForWorkload() {
    return settings.get(0).isForWorkload();
  }

  Node write() {
    return Node.Sequence.of(Lists.transform(settings, Setting::value));
  }

  private static ImmutableList<String> texts(
      List<Setting> settings, Function<Setting, String> text) {
    return settings.stream().map(text).collect(toImmutableList());
  }

  private static String brief(Setting setting, Settings reader) {
    return reader.isPath(setting.key(), setting.value())
        ? String.valueOf(Path.of(setting.value().asText()).getFileName())
        : text(setting);
  }

  private static String text(Setting setting) {
    Node value = setting.value();
    return value instanceof Node.Scalar ? value.asText() : Yaml.writeInline(value);
  }
}
