package dbmsim.configs.machines;

import static com.google.common.truth.Truth.assertThat;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import dbmsim.configs.input.machine.Architecture;
import dbmsim.configs.input.machine.Architectures;
import dbmsim.configs.input.machine.MachineSpec;
import dbmsim.configs.input.workload.Workload;
import dbmsim.configs.input.yaml.Applicability;
import dbmsim.configs.input.yaml.Catalog;
import dbmsim.configs.input.yaml.Declaration;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.input.yaml.Setting;
import dbmsim.configs.run.Execution;
import dbmsim.configs.testing.Thorough;
import dbmsim.core.BadInputException;
import dbmsim.core.kernel.Kernel;
import dbmsim.core.machine.Design;
import dbmsim.core.model.Counter;
import dbmsim.core.model.Part;
import dbmsim.core.model.State;
import dbmsim.core.query.Query;
import dbmsim.core.relation.Digits;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Under every value of every choice, a parameter that is declared idle changes nothing, and any
 * other changes some run.
 */
class ParameterEffectTest {
  private static final List<String> BANK_SCENARIOS =
      List.of(
          "wisconsin-abprime scale=0.01 memory.chips=8 disks.count=2",
          "wisconsin-abprime scale=0.02 disks.count=1 disks.geometry.heads=1 memory.chips=1"
              + " disks.geometry.track=2KiB disks.geometry.cylinders=200 memory.loop_length=48"
              + " memory.size=3KiB",
          "wisconsin-abprime scale=0.1 memory.chips=8 disks.count=2",
          "wisconsin-abprime scale=0.2 disks.count=1 disks.geometry.heads=1 memory.chips=4"
              + " memory.loop_length=64 memory.size=16KiB",
          // A cellular machine has one bucket, which is unpaired only if an operand is empty.
          "wisconsin-abprime relations.a.rows=0 memory.chips=12",
          // Dealing that one bucket differs from dealing in turn only when it comes in portions.
          "wisconsin-cselaselb scale=0.11 memory.chips=12 memory.loop_length=14 memory.size=16KiB",
          // The commonest key is too large for a processor.
          "repeats scale=0.05 processors.sorter.stages=4 processors.table.memory=256B"
              + " processors.table.slots=4 hashing.buckets=2",
          "calculating scale=0.01 memory.chips=8");

  /** For each architecture, the runs to try in turn: a workload and settings. */
  private static final Map<String, List<String>> SCENARIOS =
      Map.of(
          "himod",
          List.of(
              "names scale=0.03",
              "wisconsin-aselb scale=0.03",
              "names scale=0.1",
              "repeats scale=0.01",
              "wisconsin-abprime scale=0.01 backend.integer_keys=digits",
              // The first join's result does not fit, so the arm goes to and fro.
              "wisconsin-cselaselb scale=0.2 memory.size=1100KiB disks.count=1"
                  + " disks.geometry.heads=1 disks.geometry.track=8KiB"),
          "shin-storage",
          List.of(
              "wisconsin-abprime scale=0.01 hafs.memory=512B hafs.buffer=1KiB disk.heads=1"
                  + " disk.track=2KiB disk.cylinders=100",
              "wisconsin-abprime scale=0.1 hafs.memory=2KiB disk.heads=1 disk.track=8KiB",
              "names scale=0.1",
              "wisconsin-abprime scale=0.1 hafs.integer_keys=digits"),
          "conventional",
          List.of(
              "bratbergsengen-even scale=0.01 workspace.pages=4 filter.size=64B"
                  + " disk.geometry.heads=1",
              "bratbergsengen-even scale=0.05 filter.size=256B disk.geometry.heads=1",
              "bratbergsengen-even scale=0.01 workspace.page_size=8KiB",
              "calculating scale=0.01"),
          "grace",
          BANK_SCENARIOS,
          "converging",
          BANK_SCENARIOS,
          "intra-bucket",
          BANK_SCENARIOS,
          "cellular",
          BANK_SCENARIOS);

  /** What must be set before a key can take other values. */
  private static final Map<String, String> NEEDS =
      Map.of("host.algorithm", "backend.type=none", "backend.parallel_hashing", "backend.count=2");

  private static final Pattern AMOUNT = Pattern.compile("([\\d.]+)(.*)");

  private record Trial(String scenario, String value) {}

  private final Map<String, Trial> witnesses = new HashMap<>();
  private final Map<String, Query> queries = new HashMap<>();
  private final Map<String, Optional<String>> outcomes = new HashMap<>();

  static Stream<String> architectures() {
    return Architectures.in(Catalog.onClassPath()).stream().map(Architecture::name);
  }

  @Thorough
  @ParameterizedTest
  @MethodSource("architectures")
  void aParameterHasAnEffectUnlessDeclaredIdle(String machine) {
    List<String> wrong = new ArrayList<>();
    for (String choice : choices(machine)) {
      Applicability declared = new Applicability(load(machine, choice).design());
      parameters(declared)
          .forEach(
              (key, declaration) -> {
                boolean idle = declared.idle(key).isPresent();
                if (isWorthTrying(key, choice)
                    && !isRuledOut(machine, choice, key, declaration)
                    && !agrees(machine, choice, key, declaration, idle)) {
                  wrong.add(key + (idle ? " acts with" : " is idle with") + choice);
                }
              });
    }
    assertThat(wrong).isEmpty();
  }

  /** Every key, as declared by the chosen type if that has it. */
  private static Map<String, Declaration> parameters(Applicability declared) {
    Map<String, Declaration> parameters = new TreeMap<>();
    for (Applicability.Use use : declared.uses()) {
      parameters.put(use.key(), declared.use(use.key()).orElseThrow().declaration());
    }
    // Files and lists need contents made for the purpose, so each has a test of its own.
    parameters.values().removeIf(declaration -> otherValues(declaration).isEmpty());
    return parameters;
  }

  /** The settings that choose a type which has the key, if the default type lacks it. */
  private static String typesFor(String key, Applicability declared) {
    Applicability.Use use = declared.use(key).orElseThrow();
    return declared.value(use).isPresent()
        ? ""
        : use.types().stream()
            .map(type -> type.terms().get(0))
            .map(term -> " " + term.key() + "=" + term.values().get(0))
            .collect(joining());
  }

  /**
   * The defaults, every type, every value of each choice, and both sides of every other condition.
   */
  private static Set<String> choices(String machine) {
    Applicability declared = new Applicability(load(machine, "").design());
    Map<String, Declaration> parameters = parameters(declared);
    Set<String> governors = new TreeSet<>();
    parameters.forEach(
        (key, declaration) -> {
          declared.conditions(key).forEach(c -> c.terms().forEach(t -> governors.add(t.key())));
          if (declaration.kind() == Declaration.Kind.CHOICE) {
            governors.add(key);
          }
        });
    governors.retainAll(parameters.keySet());
    // The other bank machines have the same hashing units as GRACE.
    governors.removeIf(key -> key.startsWith("hashing.coder.") && !machine.equals("grace"));
    Set<String> choices = new LinkedHashSet<>(List.of(""));
    for (String key : governors) {
      Declaration governor = parameters.get(key);
      List<String> values =
          switch (governor.kind()) {
            case CHOICE, BOOLEAN -> otherValues(governor);
            default -> List.of(governor.defaultText().equals("1") ? "2" : "1");
          };
      String needs = NEEDS.containsKey(key) ? " " + NEEDS.get(key) : "";
      values.forEach(
          value -> choices.add(needs + typesFor(key, declared) + " " + key + "=" + value));
    }
    return choices;
  }

  /**
   * Whether a choice forbids every other value of a key, as the costed host forbids later parts.
   */
  private static boolean isRuledOut(
      String machine, String choice, String key, Declaration declaration) {
    return !choice.isEmpty()
        && otherValues(declaration).stream()
            .noneMatch(value -> loads(machine, choice + " " + key + "=" + value));
  }

  private static boolean loads(String machine, String settings) {
    try {
      load(machine, settings);
      return true;
    } catch (BadInputException refused) {
      return false;
    }
  }

  /** A coder's choices reach no further than the coder. */
  private static boolean isWorthTrying(String key, String choice) {
    return !choice.contains(" " + key + "=")
        && (key.contains("coder.") || !choice.contains("coder."));
  }

  /** An idle key gets a few trials, led by one that showed its effect under another choice. */
  private boolean agrees(
      String machine, String choice, String key, Declaration declaration, boolean idle) {
    List<String> scenarios = SCENARIOS.get(machine);
    List<Trial> trials = new ArrayList<>();
    if (witnesses.containsKey(key)) {
      trials.add(witnesses.get(key));
    }
    for (String scenario : idle ? scenarios.subList(0, 1) : scenarios) {
      otherValues(declaration).forEach(value -> trials.add(new Trial(scenario, value)));
    }
    for (Trial trial : Iterables.limit(trials, idle ? 3 : trials.size())) {
      String start = trial.scenario() + choice;
      Optional<String> after = outcome(machine, start + " " + key + "=" + trial.value());
      Optional<String> before = outcome(machine, start);
      if (before.isPresent() && after.isPresent() && !before.equals(after)) {
        witnesses.put(key, trial);
        return !idle;
      }
    }
    return idle;
  }

  /** The time, the cost and every count that is not zero; empty if the settings are refused. */
  private Optional<String> outcome(String machine, String scenario) {
    return outcomes.computeIfAbsent(
        scenario,
        unused -> {
          List<String> words = Splitter.on(' ').limit(3).splitToList(scenario + " ");
          Query query =
              queries.computeIfAbsent(
                  words.get(0) + words.get(1), name -> query(words.get(0), words.get(1)));
          try {
            return Optional.of(run(load(machine, words.get(2)).design(), query));
          } catch (BadInputException refused) {
            // A capacity shows only by running out.
            return Optional.of(refused.getMessage())
                .filter(m -> m.matches(".* needs? more than .*"));
          }
        });
  }

  private static String run(Design design, Query query) {
    Execution execution = new Execution(design, query, Kernel.NEVER);
    execution.advanceTo(Kernel.NEVER);
    long end = execution.cycle();
    StringBuilder seen = new StringBuilder(end + " at " + design.clock() + design.cost());
    for (Counter counter : execution.simulation().counters()) {
      seen.append(counter.value() == 0 ? "" : counter.name() + counter.value());
    }
    for (Part part : execution.simulation().parts()) {
      for (State state : part.states()) {
        long cycles = state.kind() == State.Kind.IDLE ? 0 : part.cyclesIn(state, end);
        seen.append(cycles == 0 ? "" : part.name() + state.name() + cycles);
      }
    }
    return seen.toString();
  }

  private static MachineSpec load(String machine, String settings) {
    return MachineSpec.of(
        machine,
        Node.Mapping.empty().with("architecture", machine),
        Setting.parseAll(Splitter.on(' ').omitEmptyStrings().splitToList(settings)),
        Catalog.onClassPath());
  }

  private static List<String> otherValues(Declaration declaration) {
    List<String> values = new ArrayList<>();
    switch (declaration.kind()) {
      case BOOLEAN -> values.addAll(List.of("true", "false"));
      case CHOICE -> values.addAll(declaration.choices());
      case INTEGER_OR_AUTO -> values.addAll(List.of("1", "2", "8"));
      case INTEGER, NUMBER, QUANTITY -> {
        if (declaration.param().min().equals(declaration.param().max())) {
          break;
        }
        Matcher amount = AMOUNT.matcher(declaration.defaultText());
        assertThat(amount.matches()).isTrue();
        for (String factor : List.of("2", "0.5", "1.125")) {
          values.add(
              Digits.text(new BigDecimal(amount.group(1)).multiply(new BigDecimal(factor)))
                  + amount.group(2));
        }
        values.addAll(List.of(declaration.param().min(), declaration.param().max()));
      }
      default -> {}
    }
    values.removeIf(value -> value.isEmpty() || value.equals(declaration.defaultText()));
    values.replaceAll(value -> value.replace(" ", ""));
    return values;
  }

  private static Query query(String workload, String setting) {
    if (!workload.equals("calculating")) {
      return Workload.load(workload, List.of(Setting.parse(setting))).query();
    }
    String values = "{compute: {from: b, columns: {v: ten * two + length(string4) / 7}}}";
    String sum = "query={aggregate: {from: " + values + ", compute: {s: sum(v)}}}";
    return Workload.load("wisconsin-aselb", Setting.parseAll(List.of(setting, "query=null", sum)))
        .query();
  }
}
