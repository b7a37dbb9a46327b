package dbmsim.configs.input.yaml;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import dbmsim.configs.input.io.Limits;
import dbmsim.configs.input.io.TextFiles;
import dbmsim.core.BadInputException;
import dbmsim.core.Suggestions;
import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;

/** The kinds of document that a user names, each either bundled or a file. */
public enum Documents {
  MACHINES("machine", "dbmsim/machines/"),
  WORKLOADS("workload", "dbmsim/workloads/"),
  STUDIES("study", "dbmsim/studies/");

  private static final String EXTENDS = "extends";
  private static final String SUFFIX = ".yaml";

  /** A document with its {@code extends} followed. A file's name loses its folder and suffix. */
  public record Document(String name, Node.Mapping root) {}

  private final String noun;
  private final String resources;

  Documents(String noun, String resources) {
    this.noun = noun;
    this.resources = resources;
  }

  public String noun() {
    return noun;
  }

  /** Loads what a command line names. A bundled name wins; {@code ./name} is always a file. */
  public Document load(String nameOrFile) {
    return load(Node.Scalar.of(nameOrFile, Origin.of("")));
  }

  /** Loads what another document names. */
  public Document load(Node.Scalar reference) {
    String name = reference.text().replaceFirst("^.*[/\\\\]", "").replaceFirst("(?i)\\.ya?ml$", "");
    return new Document(name, load(reference, new ArrayList<>()));
  }

  /** Follows the {@code extends} of a mapping that has been read already. */
  public Node.Mapping extend(Node.Mapping document) {
    return extend(document, new ArrayList<>());
  }

  public boolean isBundled(String name) {
    return withoutFiles().contains(name)
        || (name.matches("[a-z0-9][a-z0-9_-]*")
            && Documents.class.getResource("/" + resources + name + SUFFIX) != null);
  }

  /** The bundled names: those of files, sorted, and then the others. */
  public ImmutableList<String> names() {
    Set<String> names = new TreeSet<>();
    try {
      for (URL folder :
          Collections.list(Documents.class.getClassLoader().getResources(resources))) {
        filesIn(folder).stream()
            .filter(file -> file.endsWith(SUFFIX))
            .forEach(file -> names.add(file.substring(0, file.length() - SUFFIX.length())));
      }
    } catch (IOException | URISyntaxException e) {
      throw new IllegalStateException("cannot list " + resources, e);
    }
    return ImmutableList.copyOf(Iterables.concat(names, withoutFiles()));
  }

  /** The first comment line of a bundled document, and any more that finish its sentence. */
  public String description(String name) {
    StringBuilder description = new StringBuilder();
    for (String line : Splitter.on('\n').split(bundledText(name))) {
      if (!line.startsWith("# ")) {
        break;
      }
      description.append(line, 1, line.length());
      if (line.endsWith(".")) {
        break;
      }
    }
    return description.toString().strip();
  }

  /** The first paragraph of the comment that opens a bundled document or a file. */
  public String comment(String nameOrFile) {
    String text =
        isBundled(nameOrFile)
            ? bundledText(nameOrFile)
            : TextFiles.decode(
                nameOrFile, TextFiles.readBytes(Path.of(nameOrFile), Limits.YAML_BYTES));
    return text.lines()
        .filter(line -> !line.startsWith("# yaml-language-server:"))
        .takeWhile(line -> line.startsWith("# "))
        .map(line -> line.substring(2).strip())
        .collect(joining(" "));
  }

  private List<String> withoutFiles() {
    return this == WORKLOADS ? TpchQueries.NAMES : List.of();
  }

  private String bundledText(String name) {
    return withoutFiles().contains(name)
        ? TpchQueries.text(name)
        : Yaml.resourceText(resources + name + SUFFIX);
  }

  private List<String> filesIn(URL folder) throws IOException, URISyntaxException {
    if (folder.openConnection() instanceof JarURLConnection connection) {
      connection.setUseCaches(false);
      try (JarFile jar = connection.getJarFile()) {
        return jar.stream()
            .map(ZipEntry::getName)
            .filter(entry -> entry.startsWith(resources))
            .map(entry -> entry.substring(resources.length()))
            .toList();
      }
    }
    try (Stream<Path> files = Files.list(Path.of(folder.toURI()))) {
      return files.map(file -> String.valueOf(file.getFileName())).toList();
    }
  }

  private Node.Mapping load(Node.Scalar reference, List<String> chain) {
    String name = reference.text();
    if (isBundled(name)) {
      enter(name, reference, chain);
      return extend(
          Yaml.parse(bundledText(name), name + SUFFIX + Origin.BUNDLED).asMapping(), chain);
    }
    Path file = reference.origin().resolve(name);
    if (name.isEmpty() || !Files.exists(file)) {
      String cause =
          "no bundled " + noun + " or file is called '" + name + "'. " + hint(name, file, this);
      throw reference.origin().place().isEmpty()
          ? new BadInputException(cause)
          : reference.error(cause);
    }
    if (name.matches("(?i).*\\.[ct]sv(\\.gz)?")) {
      throw new BadInputException(
          name
              + ": this is data, not a "
              + noun
              + ". To join two files, use --source, --target and --on.");
    }
    enter(file.toAbsolutePath().normalize().toString(), reference, chain);
    return extend(Yaml.read(file).asMapping(), chain);
  }

  /** What was meant by a name that is neither a file nor bundled as one of these kinds. */
  public static String hint(String name, Path file, Documents... kinds) {
    List<String> bundled = Stream.of(kinds).flatMap(kind -> kind.names().stream()).toList();
    if (Files.exists(Path.of(file + SUFFIX))) {
      return "Did you mean '" + name + SUFFIX + "'?";
    }
    for (Documents other : values()) {
      if (other.isBundled(name)) {
        return "That is a "
            + other.noun
            + switch (other) {
              case MACHINES -> ".";
              case WORKLOADS ->
                  "; 'run' takes it after the machine, and 'compare' after --workload.";
              case STUDIES -> "; 'compare' takes it as its first argument.";
            };
      }
    }
    return TextFiles.neighbour(file)
        .filter(near -> near.endsWith(SUFFIX) || near.endsWith(".yml"))
        .map(near -> "Did you mean '" + near + "'?")
        .orElseGet(() -> Suggestions.hint(name.replaceFirst("\\.ya?ml$", ""), bundled));
  }

  private static void enter(String identity, Node reference, List<String> chain) {
    boolean circular = chain.contains(identity);
    chain.add(identity);
    if (circular) {
      throw reference.error(
          "the files extend each other in a circle: " + String.join(" -> ", chain));
    }
    if (chain.size() > Limits.EXTENDS_FILES) {
      throw reference.error("more than " + Limits.EXTENDS_FILES + " files extend one another.");
    }
  }

  private Node.Mapping extend(Node.Mapping document, List<String> chain) {
    Optional<Node> parent = document.get(EXTENDS);
    if (parent.isEmpty()) {
      return document;
    }
    Node.Mapping base = load(Node.Scalar.of(parent.get().asText(), parent.get().origin()), chain);
    return Overlay.of(base, document.without(EXTENDS), "").asMapping();
  }
}
