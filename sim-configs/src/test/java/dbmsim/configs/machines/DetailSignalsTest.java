package dbmsim.configs.machines;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import dbmsim.configs.input.machine.MachineSpec;
import dbmsim.configs.input.workload.Workload;
import dbmsim.configs.input.yaml.Setting;
import dbmsim.configs.run.Execution;
import dbmsim.core.signal.Detail;
import dbmsim.core.signal.Probe;
import dbmsim.core.signal.TraceSink;
import dbmsim.core.trace.ValueText;
import dbmsim.core.trace.Window;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The signals that are read from devices, on a join small enough to work out by hand. */
final class DetailSignalsTest {
  /** One bank and one processor, which gets all four tuples as one bucket. */
  private static final String[] SMALLEST = {
    "memory.modules=1",
    "disks.count=1",
    "processors.count=1",
    "processors.buckets_each=1",
    "tune_to_sorter=false",
    "processors.sorter.stages=3"
  };

  @TempDir static Path folder;

  /** The text of each signal, by the cycle in which it changed. */
  private static final class History implements TraceSink {
    private final Map<String, TreeMap<Long, String>> changes = new HashMap<>();
    private List<Probe> signals = List.of();
    private long cycle;

    History(Execution execution, Window window) {
      execution.advanceTo(window.from());
      execution.trace(window, execution.simulation().signals(), this, unused -> {});
    }

    @Override
    public void begin(List<Probe> traced) {
      signals = traced;
    }

    @Override
    public void cycle(long next) {
      cycle = next;
    }

    @Override
    public void change(int signal, long[] words) {
      changes
          .computeIfAbsent(signals.get(signal).name(), unused -> new TreeMap<>())
          .put(cycle, ValueText.unquoted(signals.get(signal), words));
    }

    @Override
    public void end(long end) {}

    TreeMap<Long, String> of(String name) {
      return requireNonNull(changes.get(name), name);
    }

    String at(String name, long when) {
      return of(name).floorEntry(when).getValue();
    }

    List<Long> cyclesOf(String name, String value) {
      return of(name).keySet().stream().filter(when -> at(name, when).equals(value)).toList();
    }
  }

  @BeforeAll
  static void writeWorkload() throws Exception {
    Files.writeString(folder.resolve("s.csv"), "key\nSmith\nAdams\n");
    Files.writeString(folder.resolve("t.csv"), "key\nJones\nSmith\n");
    Files.writeString(
        folder.resolve("w.yaml"),
        """
        relations:
          s: {file: s.csv}
          t: {file: t.csv}
        query:
          join: {source: s, target: t, on: key}
        """);
  }

  private static Execution start(String machine, String workload, String... settings) {
    return new Execution(
        MachineSpec.load(machine, Setting.parseAll(List.of(settings))).design(),
        Workload.load(workload, List.of()).query(),
        1L << 30);
  }

  private static History fourTuples(String machine, String... settings) {
    return new History(start(machine, folder.resolve("w.yaml").toString(), settings), Window.ALL);
  }

  private static IntStream numbers(String list) {
    return Splitter.onPattern("\\D")
        .omitEmptyStrings()
        .splitToStream(list)
        .mapToInt(Integer::parseInt);
  }

  @Test
  void theStagingRingCarriesEachTupleToPagesUnderItsTag() {
    History run = fourTuples("grace", SMALLEST);
    List<String> carried = new ArrayList<>();
    int[] pages = new int[16];
    long last = 0;
    for (long cycle : run.cyclesOf("disk0.outlet.state", "sending")) {
      assertThat(run.at("staging_ring.channel0.from", cycle)).isEqualTo("disk0");
      assertThat(run.at("staging_ring.channel0.to", cycle)).isEqualTo("memory0");
      carried.add(run.at("staging_ring.channel0.key", cycle));
      pages[Integer.parseInt(run.at("staging_ring.channel0.tag", cycle)) % 16]++;
      last = cycle;
    }
    assertThat(carried).containsExactly("Smith", "Adams", "Jones", "Smith").inOrder();
    assertThat(Arrays.copyOf(numbers(run.at("memory0.pages", last)).toArray(), 16))
        .isEqualTo(pages);
    // Only the one result is left, and no later operator gives it a key.
    assertThat(run.of("memory0.pages").lastEntry().getValue())
        .isEqualTo("[" + "0 ".repeat(16) + "1]");
  }

  @Test
  void theBankCountsItsBucketDown() {
    History run = fourTuples("grace", SMALLEST);
    assertThat(run.of("memory0.planned").values()).containsExactly("[]", "[1]", "[]").inOrder();
    assertThat(run.of("memory0.unsent").values())
        .containsExactly("[]", "[4]", "[3]", "[2]", "[1]", "[]")
        .inOrder();
  }

  /**
   * In steps 1 to 4 stage 0 takes the records, and it passes one on in each of steps 3 to 6. Stage
   * 1 passes them on from step 6, when its second run has begun, and stage 2 from step 7.
   */
  @Test
  void theSortersStagesHoldRunsOfOneTwoAndFour() {
    History run = fourTuples("grace", SMALLEST);
    assertThat(
            run.of("processor0.sorter.first").keySet().stream()
                .map(cycle -> numbers(run.at("processor0.sorter.first", cycle)).skip(1).findFirst())
                .mapToInt(inStage1 -> inStage1.orElse(0))
                .max()
                .orElseThrow())
        .isEqualTo(2);
    TreeMap<Long, Integer> held = new TreeMap<>();
    for (String queue : List.of("processor0.sorter.first", "processor0.sorter.second")) {
      for (long cycle : run.of(queue).keySet()) {
        held.put(
            cycle,
            numbers(run.at("processor0.sorter.first", cycle)).sum()
                + numbers(run.at("processor0.sorter.second", cycle)).sum());
      }
    }
    assertThat(held.values()).containsExactly(0, 1, 2, 3, 4, 4, 4, 3, 2, 1, 0).inOrder();
    assertThat(run.of("processor0.sorter.key").values())
        .containsExactly("", "Adams", "Jones", "Smith")
        .inOrder();
  }

  @ParameterizedTest
  @ValueSource(strings = {"false", "true"})
  void theRomsWordsFoldToTheCodersAddress(String dynamic) {
    History run =
        new History(
            start("himod", "names", "backend.dynamic_coders=" + dynamic), new Window(0, 150_000));
    List<Long> loads = run.cyclesOf("dbcp0.key_valid", "1");
    assertThat(loads.size()).isGreaterThan(100);
    assertThat(run.cyclesOf("dbcp0.sp", "1")).isNotEmpty();
    for (long cycle : loads.subList(0, loads.size() - 1)) {
      for (String coder : List.of("dbcp0.coder0", "dbcp0.coder4")) {
        assertThat(numbers(run.at(coder + ".roms", cycle)).reduce(0, (a, b) -> a ^ b))
            .isEqualTo(Integer.parseInt(run.at(coder + ".address", cycle + 3)));
      }
    }
  }

  /** A window's first cycle reads every device afresh, so it finds a change that went untold. */
  @ParameterizedTest
  @ValueSource(strings = {"grace", "cellular"})
  void aWindowOpensWithTheValuesThatTheWholeTraceHasThere(String machine) {
    Execution whole = start(machine, "names");
    History run = new History(whole, Window.ALL);
    Execution again = start(machine, "names");
    for (int part = 1; part < 200; part++) {
      long cycle = whole.cycle() * part / 200;
      History glance = new History(again, new Window(cycle, cycle + 1));
      for (Probe signal : again.simulation().signals()) {
        if (signal instanceof Detail) {
          assertWithMessage("%s at %s", signal.name(), cycle)
              .that(glance.at(signal.name(), cycle))
              .isEqualTo(run.at(signal.name(), cycle));
        }
      }
    }
  }
}
