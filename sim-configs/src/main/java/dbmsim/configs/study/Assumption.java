package dbmsim.configs.study;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import dbmsim.configs.input.machine.MachineSpec;
import dbmsim.configs.input.yaml.Applicability;
import dbmsim.configs.input.yaml.Declaration;
import dbmsim.configs.input.yaml.Origin;
import dbmsim.configs.input.yaml.Setting;
import dbmsim.configs.run.RunSpec;
import dbmsim.core.BadInputException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A rate, time or size of a machine for which its declaration has no source.
 *
 * @param unit as it follows the amount, with its space; empty for a plain number
 */
public record Assumption(String key, Declaration declaration, BigDecimal amount, String unit) {
  private static final Pattern UNSOURCED = Pattern.compile("(?i)\\b(assumed|recalled)\\b");
  private static final Pattern VALUE = Pattern.compile("([\\d.]+)( \\S+)?");

  /**
   * What a plain number counts if it is a time or a size. A number of disks, modules or stages is
   * neither: it says which machine is meant.
   */
  private static final ImmutableSet<String> MEASURES =
      ImmutableSet.of(
          "cycles", "bits", "bytes", "words", "pages", "tuples", "groups", "slots", "loops",
          "chips");

  /** Those that can matter on the machine and are not 0, in the order declared. */
  static ImmutableList<Assumption> of(MachineSpec machine) {
    Applicability parameters = new Applicability(machine.design(), machine.catalog());
    return parameters.uses().stream()
        .filter(use -> isAssumedMeasure(use.declaration()) && !parameters.isIdle(use))
        .flatMap(use -> parameters.value(use).flatMap(v -> read(use, v.asText())).stream())
        .distinct()
        .collect(toImmutableList());
  }

  private static boolean isAssumedMeasure(Declaration declaration) {
    boolean measure =
        switch (declaration.kind()) {
          case QUANTITY -> true;
          case INTEGER, INTEGER_OR_AUTO, NUMBER -> MEASURES.contains(declaration.param().unit());
          default -> false;
        };
    return measure && UNSOURCED.matcher(declaration.param().basis()).find();
  }

  private static Optional<Assumption> read(Applicability.Use use, String text) {
    Matcher value = VALUE.matcher(text);
    if (!value.matches()) {
      return Optional.empty();
    }
    BigDecimal amount = new BigDecimal(value.group(1));
    return Optional.of(
            new Assumption(use.key(), use.declaration(), amount, text.substring(value.end(1))))
        .filter(unused -> amount.signum() > 0);
  }

  /** The value times a factor, as a user would write it. What must be whole is rounded up. */
  String times(double factor) {
    BigDecimal scaled = amount.multiply(BigDecimal.valueOf(factor));
    boolean whole =
        unit.isEmpty() ? declaration.kind() != Declaration.Kind.NUMBER : unit.equals(" B");
    return (whole ? scaled.setScale(0, RoundingMode.CEILING) : scaled)
            .stripTrailingZeros()
            .toPlainString()
        + unit;
  }

  /**
   * The same run with this value times a factor.
   *
   * @throws BadInputException if the machine refuses that value
   */
  RunSpec scale(RunSpec spec, double factor) {
    MachineSpec machine = spec.machine();
    Setting setting = Setting.of(key, times(factor), Origin.of(Sensitivity.ORIGIN));
    return new RunSpec(
        MachineSpec.of(machine.name(), machine.resolved(), List.of(setting), machine.catalog()),
        spec.workload(),
        spec.options());
  }

  /** Whether both give one value to one parameter of one kind of part, wherever that is fitted. */
  boolean isLike(Assumption other) {
    return declaration.equals(other.declaration) && times(1).equals(other.times(1));
  }
}
