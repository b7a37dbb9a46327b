package dbmsim.cli;

import com.google.common.collect.Lists;
import dbmsim.configs.input.plugin.Plugins;
import dbmsim.configs.input.yaml.Catalog;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that reads machines, workloads, studies or saved runs, and so takes plug-ins. */
abstract class PluginCommand extends Subcommand {
  /** Picocli subtracts orders to compare them, so the largest int would overflow. */
  private static final int LAST_IN_HELP = 1000;

  @Option(
      names = "--plugin",
      paramLabel = "FILE.jar",
      order = LAST_IN_HELP,
      description =
          "Load a jar's architectures and parts. Its code runs with your rights. Repeatable.")
  List<Path> plugins = new ArrayList<>();

  private @Nullable Catalog catalog;

  /** The types that files may name. The first call loads the jars. */
  final Catalog catalog() {
    if (catalog == null) {
      catalog = Plugins.load(plugins);
    }
    return catalog;
  }

  /** What a command that is suggested to the user needs at its end. */
  final String pluginFlags() {
    return String.join("", Lists.transform(plugins, jar -> " --plugin " + jar));
  }

  /** The catalog, if the command got as far as loading it. */
  final Optional<Catalog> loaded() {
    return Optional.ofNullable(catalog);
  }
}
