package dbmsim.configs.input.plugin;

import com.google.common.collect.Lists;
import dbmsim.configs.input.yaml.Catalog;
import dbmsim.configs.input.yaml.Node;
import java.util.List;

/** The key {@code plugins} of a saved run or study: the jars that it used. It loads nothing. */
public final class SavedPlugins {
  public static final String KEY = "plugins";

  private SavedPlugins() {}

  /** Adds the key to a document, unless there is no jar to list. */
  public static Node.Mapping write(Node.Mapping document, List<PluginJar> jars) {
    return jars.isEmpty()
        ? document
        : document.with(
            KEY,
            Node.Sequence.of(
                Lists.transform(
                    jars,
                    jar ->
                        Node.Mapping.empty()
                            .with("name", jar.name())
                            .with("sha256", jar.sha256()))));
  }

  public static List<PluginJar> read(Node.Mapping document) {
    return entries(document).stream().map(SavedPlugins::jar).toList();
  }

  /** Refuses a document unless each jar that it lists has been loaded, under whatever name. */
  public static void require(Node.Mapping document, Catalog catalog) {
    for (Node entry : entries(document)) {
      PluginJar saved = jar(entry);
      List<PluginJar> loaded = Plugins.jarsOf(catalog);
      if (loaded.stream().anyMatch(jar -> jar.sha256().equals(saved.sha256()))) {
        continue;
      }
      throw entry.error(
          loaded.stream().anyMatch(jar -> jar.name().equals(saved.name()))
              ? "the plug-in %s has changed since this was saved: its SHA-256 differs. To use it as it is now, delete this entry."
                  .formatted(saved.name())
              : "this needs the plug-in %s, and no jar that is loaded has its SHA-256. If you trust that jar, name it with --plugin."
                  .formatted(saved.name()));
    }
  }

  private static List<Node> entries(Node.Mapping document) {
    return document
        .get(KEY)
        .filter(node -> !node.isNull())
        .<List<Node>>map(Node::asItems)
        .orElse(List.of());
  }

  private static PluginJar jar(Node entry) {
    Node.Mapping mapping = entry.asMapping();
    mapping.allowOnly("name", "sha256");
    return new PluginJar(mapping.require("name").asText(), mapping.require("sha256").asText());
  }
}
