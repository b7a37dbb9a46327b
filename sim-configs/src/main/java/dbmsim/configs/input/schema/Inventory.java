package dbmsim.configs.input.schema;

import com.google.common.collect.ImmutableList;
import dbmsim.configs.input.machine.MachineSpec;
import dbmsim.configs.input.yaml.Applicability;
import dbmsim.configs.input.yaml.Binder;
import dbmsim.configs.input.yaml.Declaration;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.input.yaml.Yaml;
import dbmsim.core.model.Counter;
import dbmsim.core.model.Part;
import dbmsim.core.model.Simulation;
import dbmsim.core.param.ParameterException;
import dbmsim.core.signal.Detail;
import dbmsim.core.signal.Probe;
import java.util.ArrayList;
import java.util.List;

/** All that a machine accepts and reports, with numbered siblings folded into one row. */
public record Inventory(
    ImmutableList<Parameter> parameters,
    ImmutableList<Row> signals,
    ImmutableList<Row> states,
    ImmutableList<Row> statistics) {

  /**
   * A parameter, with the value that this machine gives it.
   *
   * @param applies a sentence on when it matters; empty if it always does
   * @param idle whether it cannot matter on this machine
   * @param shadowed whether it belongs to a type that was not chosen, and the key has another
   *     meaning here
   */
  public record Parameter(
      String key,
      String value,
      String preset,
      Declaration declaration,
      String applies,
      boolean idle,
      boolean shadowed) {
    /** What it means, and when it matters. */
    public String meaning() {
      return (declaration.doc() + " " + applies).strip();
    }

    public boolean changed() {
      return !value.equals(preset);
    }
  }

  /** A signal with its bits, a component with one state, or a statistic with its unit. */
  public record Row(String name, String detail, String meaning) {}

  /** Devices declare what they report as they are built, so this builds them. */
  public static Inventory of(MachineSpec machine) {
    Simulation simulation = build(machine);
    List<Row> signals = new ArrayList<>();
    List<Row> states = new ArrayList<>();
    List<Row> statistics = new ArrayList<>();
    for (Probe signal : simulation.signals()) {
      String meaning = (signal instanceof Detail ? "Detail: " : "") + signal.description();
      signals.add(new Row(signal.name(), Integer.toString(signal.width()), meaning));
    }
    for (Part part : simulation.parts()) {
      part.states()
          .forEach(state -> states.add(new Row(part.name(), state.name(), state.description())));
    }
    for (Counter counter : simulation.counters()) {
      statistics.add(new Row(counter.name(), counter.unit(), counter.description()));
    }
    return new Inventory(
        parameters(machine),
        Siblings.fold(signals),
        Siblings.fold(states),
        Siblings.fold(statistics));
  }

  /** Builds a machine without running it, which finds the errors that loading alone cannot. */
  public static Simulation build(MachineSpec machine) {
    Simulation simulation = new Simulation(machine.design().clock());
    try {
      machine.design().build(simulation);
    } catch (ParameterException e) {
      throw machine.locate(e);
    }
    return simulation;
  }

  private static ImmutableList<Parameter> parameters(MachineSpec machine) {
    Applicability applicability = new Applicability(machine.design(), machine.catalog());
    ImmutableList.Builder<Parameter> parameters = ImmutableList.builder();
    for (Applicability.Use use : applicability.uses()) {
      String preset = Binder.defaultOf(use.declaration()).map(Inventory::text).orElse("");
      parameters.add(
          new Parameter(
              use.key(),
              applicability.value(use).map(Inventory::text).orElse(preset),
              preset,
              use.declaration(),
              use.sentence(),
              applicability.isIdle(use),
              applicability.value(use).isEmpty()
                  && !applicability.use(use.key()).orElseThrow().equals(use)));
    }
    return parameters.build();
  }

  private static String text(Node value) {
    return value instanceof Node.Scalar scalar ? scalar.text() : Yaml.writeInline(value);
  }
}
