package dbmsim.devices.himod;

import dbmsim.core.model.Simulation;
import dbmsim.core.model.State;
import dbmsim.core.param.ParameterException;
import dbmsim.core.plan.Rule;
import dbmsim.core.plan.Side;
import dbmsim.core.plan.Step;
import dbmsim.devices.dbcp.Coprocessor;
import dbmsim.devices.m68k.Bus;
import dbmsim.devices.m68k.Processor;
import dbmsim.devices.m68k.Routine;
import dbmsim.devices.microcode.Microprogram;
import dbmsim.devices.software.GroupHandler;
import dbmsim.devices.software.Method;
import dbmsim.devices.software.Operands;
import java.util.Optional;

/** Has the coprocessor find the groups, with the microprogram that suits the operator. */
final class HardwareBackend implements Method {
  private static final int COPROCESSOR_ID = 1;

  private final Microprogram microprogram;
  private final Coprocessor coprocessor;
  private final CoprocessorDriver driver;

  HardwareBackend(
      Simulation simulation, HimodDesign design, Bus bus, Processor host, State backendWait) {
    microprogram = Microprogram.of(design.backend().microcode());
    coprocessor =
        new Coprocessor(
            simulation.scope("dbcp0"), COPROCESSOR_ID, design.backend(), microprogram, bus);
    State commanding = host.busy("commanding", "talks to the back-end");
    driver =
        new CoprocessorDriver(
            coprocessor,
            COPROCESSOR_ID,
            design.host().waitBy(),
            bus.memory(),
            commanding,
            backendWait);
  }

  @Override
  public Certainty certainty() {
    return Certainty.LIKELY;
  }

  @Override
  public String place() {
    return "on the coprocessor, with the host building the results";
  }

  @Override
  public void check(Step step) {
    entry(
        step instanceof Step.Fold fold ? Optional.of(fold.rule()) : Optional.empty(),
        step.inputs().size() == 1);
  }

  @Override
  public Routine run(Operands operands, GroupHandler groups, Routine then) {
    Routine filtering =
        driver.filter(
            entry(operands.rule(), operands.single()),
            operands.source(),
            operands.target(),
            groups,
            then);
    return driver.describeKey(
        Side.SOURCE,
        operands.sourceKey(),
        driver.describeKey(Side.TARGET, operands.targetKey(), filtering));
  }

  @Override
  public double shareDone() {
    return coprocessor.shareDone();
  }

  private int entry(Optional<Rule> rule, boolean single) {
    String label = rule.map(present -> labelFor(present, single)).orElse("join");
    Integer address = microprogram.labels().get(label);
    if (address == null) {
      throw new ParameterException(
          "backend.microcode",
          microprogram.name() + " has no label '" + label + "', at which this query must start it");
    }
    return address;
  }

  private static String labelFor(Rule rule, boolean single) {
    if (single) {
      return rule instanceof Rule.Repeated ? "duplicates" : "distinct";
    } else if (rule.needsTarget()) {
      return "join";
    }
    return rule.needsSource() ? "difference" : "union";
  }
}
