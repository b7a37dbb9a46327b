package dbmsim.configs.study;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import dbmsim.configs.input.io.InputFile;
import dbmsim.configs.input.io.Limits;
import dbmsim.configs.input.machine.Architecture;
import dbmsim.configs.input.machine.Architectures;
import dbmsim.configs.input.machine.MachineSpec;
import dbmsim.configs.input.schema.Inventory;
import dbmsim.configs.input.workload.Workload;
import dbmsim.configs.input.yaml.Catalog;
import dbmsim.configs.input.yaml.Declaration;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.input.yaml.Setting;
import dbmsim.configs.run.Execution;
import dbmsim.configs.run.RunSpec;
import dbmsim.core.BadInputException;
import dbmsim.core.Suggestions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Expands a study into its points, and checks each of them. */
final class Grid {
  private record Choice(String label, List<Setting> settings) {}

  private record Data(Workload workload, ImmutableList<InputFile> inputs) {}

  private final StudyFile study;
  private final Catalog catalog;
  private final Map<Choice, MachineSpec> machines = new HashMap<>();
  private final Map<Choice, Data> workloads = new HashMap<>();
  private final List<Point> points = new ArrayList<>();

  private Grid(StudyFile study, Catalog catalog) {
    this.catalog = catalog;
    this.study = study;
  }

  /** By workload, machine, varied values and seed. Points with equal data share a workload. */
  static ImmutableList<Point> points(StudyFile study, Catalog catalog) {
    double count =
        (double) study.machines().size()
            * study.workloads().size()
            * Math.max(1, study.seeds().size());
    for (Axis axis : study.axes()) {
      count *= axis.texts().size();
    }
    if (count > Limits.STUDY_POINTS) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "the study has %,.0f points, and the limit is %,d.",
              count,
              Limits.STUDY_POINTS));
    }
    return new Grid(study, catalog).expand();
  }

  private ImmutableList<Point> expand() {
    List<List<String>> combinations =
        Lists.cartesianProduct(Lists.transform(study.axes(), Axis::texts));
    for (Variant workload : study.workloads()) {
      for (Variant machine : study.machines()) {
        for (List<String> values : combinations) {
          for (int seed = 0; seed < Math.max(1, study.seeds().size()); seed++) {
            add(
                machine,
                workload,
                new Point.Place(
                    machine.label(), workload.label(), ImmutableList.copyOf(values), seed));
          }
        }
      }
    }
    List<String> names =
        FolderNames.distinct(points.stream().map(point -> nameParts(point.place())).toList());
    return Streams.zip(
            names.stream(),
            points.stream(),
            (name, point) -> new Point(name, point.place(), point.spec(), point.inputs()))
        .collect(toImmutableList());
  }

  private void add(Variant machine, Variant workload, Point.Place place) {
    try {
      MachineSpec design =
          machines.computeIfAbsent(
              choice(machine, place, false), choice -> machine(machine, choice));
      Data data =
          workloads.computeIfAbsent(
              choice(workload, place, true), choice -> data(workload, choice));
      RunSpec spec = new RunSpec(design, data.workload(), study.options());
      if (place.seed() == 0 && data.inputs().isEmpty()) {
        // Building for empty relations finds a query that this machine cannot run.
        Execution.of(spec, data.workload().outline());
      }
      points.add(
          new Point(
              "",
              place,
              spec,
              ImmutableSet.copyOf(Iterables.concat(design.inputs(), data.inputs())).asList()));
    } catch (BadInputException e) {
      throw new BadInputException(
          e.getMessage() + " (In the point " + FolderNames.of(nameParts(place)) + ".)", e);
    }
  }

  private Choice choice(Variant variant, Point.Place place, boolean forWorkload) {
    List<Setting> settings = new ArrayList<>(study.settings());
    settings.addAll(variant.settings());
    for (int i = 0; i < study.axes().size(); i++) {
      Axis axis = study.axes().get(i);
      settings.add(axis.settings().get(axis.texts().indexOf(place.values().get(i))));
    }
    if (!study.seeds().isEmpty()) {
      settings.add(new Setting("seed", Node.Scalar.of(study.seeds().get(place.seed()).toString())));
    }
    settings.removeIf(setting -> setting.isForWorkload() != forWorkload);
    return new Choice(variant.label(), settings);
  }

  private MachineSpec machine(Variant variant, Choice choice) {
    requireKeys(variant, choice.settings());
    MachineSpec machine =
        MachineSpec.of(variant.label(), variant.document(), choice.settings(), catalog);
    Inventory.build(machine);
    return machine;
  }

  /** Among several machines, "unknown key" alone would not say which of them lacks it. */
  private void requireKeys(Variant variant, List<Setting> settings) {
    String named = variant.document().get("architecture").map(Node::asText).orElse("");
    if (settings.stream().anyMatch(setting -> setting.key().equals("architecture"))) {
      return;
    }
    for (Architecture architecture : Architectures.in(catalog)) {
      if (!architecture.name().equals(named)) {
        continue;
      }
      Set<String> keys = Declaration.leaves(architecture.design(), catalog).keySet();
      for (Setting setting : settings) {
        String key = setting.key() + ".";
        if (keys.stream().noneMatch(k -> key.startsWith(k + ".") || k.startsWith(key))) {
          throw setting
              .origin()
              .error(
                  "the machine '"
                      + variant.label()
                      + "' has no key '"
                      + setting.key()
                      + "'. "
                      + Suggestions.nearest(setting.key(), keys)
                          .or(
                              () ->
                                  keys.stream()
                                      .filter(k -> k.endsWith("." + setting.key()))
                                      .findFirst())
                          .map(near -> "Did you mean '" + near + "'?")
                          .orElse("'dbmsim describe " + named + "' lists its keys."));
        }
      }
    }
  }

  private Data data(Variant variant, Choice choice) {
    Workload workload =
        Workload.of(variant.label(), variant.document(), choice.settings(), catalog);
    ImmutableList<InputFile> inputs = workload.inputs();
    if (!inputs.isEmpty()) {
      workload.query(warning -> {}); // A file's mistakes show only when it is read through.
    }
    return new Data(workload, inputs);
  }

  private List<String> nameParts(Point.Place place) {
    List<String> parts = new ArrayList<>(List.of(place.machine(), place.workload()));
    for (int i = 0; i < study.axes().size(); i++) {
      parts.add(study.axes().get(i).key() + "=" + place.values().get(i));
    }
    if (!study.seeds().isEmpty()) {
      parts.add("seed=" + study.seeds().get(place.seed()));
    }
    return parts;
  }
}
