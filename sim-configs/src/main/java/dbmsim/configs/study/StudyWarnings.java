package dbmsim.configs.study;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import dbmsim.configs.input.machine.MachineSpec;
import dbmsim.configs.input.workload.Workload;
import dbmsim.configs.input.yaml.GivenKey;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.input.yaml.Origin;
import dbmsim.configs.input.yaml.Setting;
import dbmsim.configs.input.yaml.Yaml;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the settings of a study that come to nothing: idle at every point, or overridden. */
final class StudyWarnings {
  /** A key and where it was given. */
  private record Mention(String place, String key) {}

  private StudyWarnings() {}

  /**
   * Each key that was given, once. It is idle only if it is so at every point that has it.
   *
   * @param seeds where the study's seeds were given, if it has any
   */
  static List<GivenKey> givenKeys(StudyFile study, List<Point> points, Optional<Origin> seeds) {
    // Points share their machines and workloads, so each is asked only once.
    Stream<MachineSpec> machines = points.stream().map(point -> point.spec().machine()).distinct();
    Stream<Workload> workloads = points.stream().map(point -> point.spec().workload()).distinct();
    Map<Mention, List<GivenKey>> mentions = new LinkedHashMap<>();
    Stream.concat(machines.map(MachineSpec::givenKeys), workloads.map(Workload::givenKeys))
        .flatMap(List::stream)
        .forEach(
            given -> {
              Origin origin = sweep(given.key(), study, seeds).orElse(given.origin());
              mentions
                  .computeIfAbsent(
                      new Mention(origin.place(), given.key()), unused -> new ArrayList<>())
                  .add(new GivenKey(origin, given.key(), given.idle()));
            });
    return mentions.values().stream().map(StudyWarnings::merge).toList();
  }

  /** The values of a varied key count as one setting, at the place of the first. */
  private static Optional<Origin> sweep(String key, StudyFile study, Optional<Origin> seeds) {
    return study.axes().stream()
        .filter(axis -> axis.key().equals(key))
        .map(axis -> axis.settings().get(0).origin())
        .findFirst()
        .or(() -> seeds.filter(unused -> key.equals("seed")));
  }

  private static GivenKey merge(List<GivenKey> uses) {
    return uses.stream().filter(use -> use.idle().isEmpty()).findFirst().orElse(uses.get(0));
  }

  /** A warning for each value of {@code --set} that loses to one of the study's own. */
  static ImmutableList<String> overridden(StudyFile study, List<Setting> flags) {
    ImmutableList.Builder<String> warnings = ImmutableList.builder();
    for (Setting flag : flags.stream().flatMap(StudyWarnings::leaves).toList()) {
      List<Variant> winners = new ArrayList<>();
      for (Variant variant : Iterables.concat(study.machines(), study.workloads())) {
        if (overrides(variant.settings(), flag)) {
          winners.add(variant);
        }
      }
      String start = flag.origin() + ": " + flag.key() + " has no effect";
      if (study.axes().stream().anyMatch(axis -> overrides(axis.settings(), flag))) {
        warnings.add(start + " where the study's 'vary' gives it another value.");
      } else if (!winners.isEmpty()) {
        warnings.add(
            Lists.transform(winners, Variant::label).stream()
                .collect(joining("', '", start + " on '", "', whose own 'set' wins.")));
      }
    }
    return warnings.build();
  }

  private static boolean overrides(List<Setting> later, Setting flag) {
    return later.stream()
        .flatMap(StudyWarnings::leaves)
        .anyMatch(
            own ->
                (flag.key() + ".").startsWith(own.key() + ".")
                    && !Yaml.writeInline(own.value()).equals(Yaml.writeInline(flag.value())));
  }

  /** The same setting, as one for each single value or list in it. */
  private static Stream<Setting> leaves(Setting setting) {
    return setting.value() instanceof Node.Mapping mapping
        ? mapping.entries().stream()
            .flatMap(
                entry -> leaves(new Setting(setting.key() + "." + entry.name(), entry.value())))
        : Stream.of(setting);
  }
}
