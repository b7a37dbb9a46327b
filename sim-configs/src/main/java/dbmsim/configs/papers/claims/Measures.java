package dbmsim.configs.papers.claims;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleSupplier;

/** How each claim is measured, by its id. No measure sees the paper's value. */
final class Measures {
  private final Map<String, DoubleSupplier> byId = new LinkedHashMap<>();

  private Measures() {}

  static Measures in(Lab lab) {
    Measures measures = new Measures();
    new HimodMeasures(lab).addTo(measures);
    new SurveyMeasures(lab.control()).addTo(measures);
    new GraceMeasures(lab).addTo(measures);
    new BratbergsengenMeasures(lab).addTo(measures);
    Mc68030Measures.addTo(measures);
    return measures;
  }

  void add(String id, DoubleSupplier measure) {
    checkArgument(byId.put(id, measure) == null, "%s has two measures", id);
  }

  Set<String> ids() {
    return byId.keySet();
  }

  double measure(String id) {
    return requireNonNull(byId.get(id), () -> id + " has no measure").getAsDouble();
  }
}
