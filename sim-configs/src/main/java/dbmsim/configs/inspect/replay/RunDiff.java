package dbmsim.configs.inspect.replay;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.input.yaml.Yaml;
import dbmsim.configs.run.RunSpec;
import dbmsim.configs.run.RunStatistics;
import dbmsim.core.signal.Probe;
import dbmsim.core.trace.SignalGlobs;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * How two saved runs differ.
 *
 * @param shared how many of the chosen signals both machines have
 * @param unshared how many only one has
 */
public record RunDiff(
    List<Difference> parameters,
    List<Difference> statistics,
    int shared,
    int unshared,
    Optional<Parting> parting) {

  /** Compares the signals that match the globs, with {@code context} busy cycles on either side. */
  public static RunDiff of(Replay a, Replay b, List<String> globs, int context) {
    Playback left = a.start();
    Playback right = b.start();
    List<Probe> ofA = left.execution().simulation().signals();
    List<Probe> ofB = right.execution().simulation().signals();
    Set<String> chosen =
        names(SignalGlobs.select(Stream.concat(ofA.stream(), ofB.stream()).toList(), globs));
    List<String> shared =
        List.copyOf(Sets.intersection(chosen, Sets.intersection(names(ofA), names(ofB))));
    Optional<Parting> parting =
        shared.isEmpty() ? Optional.empty() : Parting.find(left, right, shared, context);
    left.confirm();
    right.confirm();
    return new RunDiff(
        Difference.between(parametersOf(a.spec()), parametersOf(b.spec())),
        a.statistics().isPresent() && b.statistics().isPresent()
            ? Difference.between(figures(a.statistics().get()), figures(b.statistics().get()))
            : Difference.between(ending(a), ending(b)),
        shared.size(),
        chosen.size() - shared.size(),
        parting);
  }

  /** Whether the runs behaved differently. A parameter that had no effect does not count. */
  public boolean differs() {
    return parting.isPresent() || unshared > 0 || !statistics.isEmpty();
  }

  private static Set<String> names(List<Probe> signals) {
    return ImmutableSet.copyOf(Lists.transform(signals, Probe::name));
  }

  private static Map<String, String> parametersOf(RunSpec spec) {
    Map<String, String> values = new LinkedHashMap<>();
    flatten("", spec.machine().resolved(), values);
    flatten("", spec.workload().resolved(), values);
    return values;
  }

  private static void flatten(String prefix, Node.Mapping mapping, Map<String, String> values) {
    for (Node.Entry entry : mapping.entries()) {
      if (entry.value() instanceof Node.Mapping inner) {
        flatten(prefix + entry.name() + ".", inner, values);
      } else {
        values.put(prefix + entry.name(), Yaml.writeInline(entry.value()).strip());
      }
    }
  }

  private static Map<String, String> ending(Replay run) {
    return Map.of("ending", run.statistics().isPresent() ? "finished" : "stalled");
  }

  private static Map<String, String> figures(RunStatistics run) {
    Map<String, Long> figures = new LinkedHashMap<>();
    figures.put("cycles", run.cycles());
    figures.put("result.rows", run.result().rows());
    figures.put("result.missing", run.result().missing());
    figures.put("result.extra", run.result().extra());
    run.phases().forEach((phase, cycles) -> figures.put("phases." + phase, cycles));
    run.stats().forEach((name, stat) -> figures.put(name, stat.value()));
    run.time()
        .forEach(
            (part, states) ->
                states.forEach(
                    (state, cycles) -> figures.put("time." + part + "." + state, cycles)));
    return Maps.transformValues(figures, String::valueOf);
  }
}
