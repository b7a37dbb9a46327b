package dbmsim.configs.study;

import com.google.common.collect.ImmutableList;
import dbmsim.configs.input.io.Limits;
import dbmsim.configs.input.workload.Workload;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.input.yaml.Yaml;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Adds to a study's workloads the plans of their SQL, so that continuing it plans nothing. */
final class SavedPlans {
  /** A study with more plans than fit in its file makes the others again, and gets the same. */
  private static final int MOST_CHARACTERS = Limits.YAML_BYTES / 4;

  private SavedPlans() {}

  static ImmutableList<Variant> addTo(List<Variant> workloads, List<Point> points) {
    Map<String, Map<String, Node>> plans = new HashMap<>();
    int room = MOST_CHARACTERS;
    for (Workload workload : points.stream().map(p -> p.spec().workload()).distinct().toList()) {
      Optional<Node> plan = workload.plan();
      String text = plan.map(Yaml::write).orElse("");
      if (plan.isPresent() && text.length() <= room) {
        room -= text.length();
        plans.computeIfAbsent(workload.name(), name -> new LinkedHashMap<>()).put(text, plan.get());
      }
    }
    ImmutableList.Builder<Variant> planned = ImmutableList.builder();
    for (Variant variant : workloads) {
      Map<String, Node> own = plans.get(variant.label());
      Node.Mapping document =
          own == null
              ? variant.document()
              : variant.document().with("plan", Node.Sequence.of(List.copyOf(own.values())));
      planned.add(new Variant(variant.label(), document, variant.settings()));
    }
    return planned.build();
  }
}
