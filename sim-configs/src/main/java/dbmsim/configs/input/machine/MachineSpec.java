package dbmsim.configs.input.machine;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import dbmsim.configs.input.io.InputFile;
import dbmsim.configs.input.yaml.Applicability;
import dbmsim.configs.input.yaml.Binder;
import dbmsim.configs.input.yaml.Catalog;
import dbmsim.configs.input.yaml.Declaration;
import dbmsim.configs.input.yaml.Documents;
import dbmsim.configs.input.yaml.GivenKey;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.input.yaml.Presets;
import dbmsim.configs.input.yaml.Setting;
import dbmsim.core.BadInputException;
import dbmsim.core.Suggestions;
import dbmsim.core.machine.Design;
import dbmsim.core.param.ParameterException;
import java.util.List;
import java.util.Optional;

/** A machine file, read and checked: everything needed to build the machine or to save it. */
public final class MachineSpec {
  private static final String ARCHITECTURE = "architecture";

  private final String name;
  private final Architecture architecture;
  private final Catalog catalog;
  private final Presets presets;
  private final Node.Mapping written;
  private final Binder.Bound<? extends Design> bound;

  private MachineSpec(
      String name,
      Catalog catalog,
      Architecture architecture,
      Node.Mapping file,
      Node.Mapping withSettings) {
    this.name = name;
    this.architecture = architecture;
    this.catalog = catalog;
    presets = new Presets(Declaration.leaves(architecture.design(), catalog, withSettings));
    written = presets.release(file, withSettings);
    bound =
        Binder.resolve(
            presets.fill(written), architecture.design(), catalog, ARCHITECTURE, "extends");
  }

  /** Loads a bundled machine or a file, and applies the settings in order. */
  public static MachineSpec load(String nameOrFile, List<Setting> settings) {
    return load(nameOrFile, settings, Catalog.onClassPath());
  }

  /** Loads a machine that may choose any of a catalog's types. */
  public static MachineSpec load(String nameOrFile, List<Setting> settings, Catalog catalog) {
    Documents.Document document = Documents.MACHINES.load(nameOrFile);
    return of(document.name(), document.root(), settings, catalog);
  }

  /** Reads a machine that is part of another document, such as a saved run. */
  public static MachineSpec of(
      String name, Node.Mapping mapping, List<Setting> settings, Catalog catalog) {
    Node.Mapping file = Documents.MACHINES.extend(mapping);
    Node.Mapping written = Setting.applyAll(settings, file);
    if (written.has("extends")) {
      throw written
          .require("extends")
          .error("only a file can extend another. Name that machine instead.");
    }
    List<Architecture> architectures = Architectures.in(catalog);
    List<String> names = architectures.stream().map(Architecture::name).toList();
    Node choice = written.get(ARCHITECTURE).orElseThrow(() -> noArchitecture(written, names));
    return new MachineSpec(
        name, catalog, architectures.get(Catalog.choose(choice, names)), file, written);
  }

  private static BadInputException noArchitecture(Node.Mapping written, List<String> names) {
    for (Node.Entry entry : written.entries()) {
      Optional<String> meant = Suggestions.nearest(entry.name(), List.of(ARCHITECTURE, "extends"));
      if (meant.isPresent()) {
        return entry.key().error("unknown key. Did you mean '" + meant.get() + "'?");
      }
    }
    if (written.has("relations") || written.has("query")) {
      return written.error("this is a workload, but a machine is needed here.");
    }
    return written.error(
        "a machine needs 'extends' with another machine, or 'architecture' with one of: "
            + String.join(", ", names)
            + ".");
  }

  public String name() {
    return name;
  }

  public Architecture architecture() {
    return architecture;
  }

  /** The types among which it chose. */
  public Catalog catalog() {
    return catalog;
  }

  public Design design() {
    return bound.value();
  }

  /** The architecture and every parameter, with absolute paths. */
  public Node.Mapping resolved() {
    return Node.Mapping.empty().with(ARCHITECTURE, architecture.name()).withAll(bound.resolved());
  }

  /** The files that parameters name, such as a ROM image or a microprogram. */
  public ImmutableList<InputFile> inputs() {
    return bound.inputs();
  }

  /** The parameters that files and settings gave, each with the reason if it cannot matter. */
  public ImmutableList<GivenKey> givenKeys() {
    return new Applicability(design(), catalog)
        .givenKeys(written).stream()
            .map(given -> presets.review(given, written))
            .collect(toImmutableList());
  }

  /** Adds the place where its key was set to an error thrown while building the machine. */
  public BadInputException locate(ParameterException e) {
    return Binder.locate(e, presets.fill(written));
  }
}
