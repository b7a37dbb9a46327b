package dbmsim.configs.inspect.explain;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import com.google.common.base.Splitter;
import dbmsim.configs.input.machine.MachineSpec;
import dbmsim.configs.input.schema.Inventory;
import dbmsim.configs.input.yaml.Applicability;
import dbmsim.configs.input.yaml.Declaration;
import dbmsim.configs.input.yaml.Documents;
import dbmsim.configs.inspect.explain.CriticalPath.Share;
import dbmsim.configs.testing.RandomMachines;
import dbmsim.configs.testing.Thorough;
import dbmsim.configs.testing.Trial;
import dbmsim.core.kernel.Reason;
import dbmsim.core.model.Part;
import dbmsim.core.model.State;
import dbmsim.core.param.Governor;
import dbmsim.core.unit.Delay;
import dbmsim.core.unit.Rate;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

final class CriticalPathTest {
  static List<String> machines() {
    return List.copyOf(Documents.MACHINES.names());
  }

  @ParameterizedTest
  @MethodSource("machines")
  void coversEveryCycleOnce(String machine) {
    check(Explained.run(machine, List.of()), machine);
  }

  @Thorough
  @ParameterizedTest
  @ValueSource(
      strings = {
        "himod",
        "himod-parallel",
        "shin-storage",
        "grace",
        "converging",
        "cellular",
        "intra-bucket",
        "conventional"
      })
  void coversEveryCycleOnceWithRandomParameters(String machine) {
    Random random = new Random(machine.hashCode());
    for (int i = 0; i < 12; i++) {
      List<String> settings = RandomMachines.settings(machine, random);
      check(Explained.run(machine, settings), machine + " " + settings);
    }
  }

  /** Without double buffering, the processor and the disk take turns. */
  @Test
  void whereNothingOverlapsThePathIsAllTheWork() {
    Explained run = Explained.run("conventional", List.of());
    for (Part part : run.plain().simulation().parts()) {
      for (State state : part.states()) {
        assertWithMessage("%s %s", part.name(), state.name())
            .that(cyclesOf(run.path().path(), state))
            .isEqualTo(state.isWork() ? part.cyclesIn(state, run.plain().cycle()) : 0);
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          grace        | rings.processing.hop=100000 cycles | processing_ring hopping
          grace        | rings.staging.hop=1000000 cycles   | staging_ring hopping
          grace        | rings.staging.channels=1; rings.staging.rate=10 kB/s | staging_ring.channel* carrying
          grace        | disks.geometry.rotation=60 rpm     | disk* rotating
          grace        | memory.field=1 kHz                 | memory*.chips reading
          grace        | memory.access_time=10 ms; memory.type=ram | memory*.chips reading
          grace        | processors.sorter.rate=1 kB/s      | processor* emitting
          grace        | processors.table.probe_time=1 ms; processors.type=hash; processors.count=2 | processor* gathering
          grace        | processors.rate=1 kB/s             | processor*.tmu comparing
          grace        | control.dispatch_time=1 s          | control dispatching
          grace        | disks.bit_arrays.access_time=1 ms; disks.bit_filter=true | disk*.bit_filter receiving
          converging   | rings.processing.rate=1 kB/s       | processing_ring.channel* carrying
          cellular     | cells.rate=10 kB/s                 | cell* comparing
          cellular     | memory.field=10 kHz                | memory*.chips reading
          intra-bucket | cells.broadcast_rate=1 kB/s        | broadcaster broadcasting
          conventional | costs.hash=100 ms                  | processor hashing
          conventional | disk.page_time=5 s; double_buffering=true | disk reading
          himod        | backend.coder.rom_time=1000 cycles | dbcp* hashing
          himod        | backend.coder.rom_time=1000 cycles; host.wait=poll | dbcp* hashing
          himod        | backend.coder.rom_time=1000 cycles; host.wait=poll; host.model=costed | dbcp* hashing
          himod        | memory.wait_states=100             | bus dbcp0
          himod        | bus.grant=1000 cycles              | bus handover
          himod        | disks.geometry.rotation=60 rpm; data_starts=disk | disk* rotating
          shin-storage | channel.rate=1 kB/s                | channel carrying
          shin-storage | exchange.rate=10 kB/s              | exchange carrying
          shin-storage | exchange.rate=10 kB/s; host.model=costed | exchange carrying
          """)
  void findsAPlantedSlowPartAndItsParameter(String machine, String planted, String culprit) {
    List<String> settings = Splitter.on("; ").splitToList(planted);
    Explained run = Explained.run(machine, settings);
    check(run, planted);
    Copies largest = Copies.of(run.path().path()).get(0);
    assertThat(largest.first().family() + " " + largest.first().state()).isEqualTo(culprit);
    List<String> setting = Splitter.on('=').splitToList(settings.get(0));
    CriticalPath.Parameter named =
        run.path().parameters().stream()
            .limit(largest.first().parameters().size())
            .filter(parameter -> parameter.key().equals(setting.get(0)))
            .findFirst()
            .orElseThrow();
    assertThat(named.value()).isEqualTo(setting.get(1));
    assertThat(named.cycles()).isGreaterThan(run.path().cycles() * 2 / 3);
  }

  /** Each of these parts works for a while, but the run never waits for it. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          cellular     | memory.field=10 kHz                | cell0.tmu | cells.result_rate=90 MB/s
          intra-bucket | cells.broadcast_rate=1 kB/s        | cell0.tmu | cells.result_rate=90 MB/s
          grace        | rings.processing.hop=100000 cycles | control   | control.dispatch_time=1 us
          """)
  void speedingUpAPartOffThePathGainsNothing(
      String machine, String given, String part, String faster) {
    Explained run = Explained.run(machine, List.of(given));
    assertThat(governed(run.path(), Splitter.on('=').splitToList(faster).get(0))).isEqualTo(0);
    Explained changed = Explained.run(machine, List.of(given, faster));
    assertThat(work(changed, part)).isLessThan(work(run, part));
    assertThat(changed.plain().cycle()).isEqualTo(run.plain().cycle());
  }

  /** Doubles each rate and halves each delay in turn, on every architecture. */
  @Thorough
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          grace        | memory.type=ram; rings.processing.hop=100000 cycles
          converging   | memory.type=ram; processors.sorter.rate=10 kB/s
          cellular     | memory.type=ram
          intra-bucket | memory.type=ram; cells.broadcast_rate=1 kB/s
          conventional | double_buffering=true; costs.hash=100 ms
          conventional | double_buffering=true; disk.page_time=5 s
          himod        | backend.coder.rom_time=1000 cycles
          himod        | backend.integer_keys=digits
          shin-storage | channel.rate=1 kB/s
          """)
  void noSpeedUpGainsMoreThanItsShareOfThePath(String machine, String given) {
    List<String> settings = Splitter.on("; ").splitToList(given);
    Explained run = Explained.run(machine, settings);
    Map<String, String> faster = faster(run);
    assertThat(faster).isNotEmpty();
    // A few cycles can decide who gets a slot or the bus first, and so choose another path.
    long slack = run.path().cycles() / 100_000;
    faster.forEach(
        (key, value) -> {
          List<String> changed = new ArrayList<>(settings);
          changed.add(key + "=" + value);
          long gain = run.path().cycles() - Trial.run(machine, Explained.JOIN, changed).cycles();
          assertWithMessage(key).that(gain).isAtMost(governed(run.path(), key) + slack);
        });
  }

  /** A key may be missing from one machine, but a misspelt one would be from all. */
  @Test
  void everyDeclaredGovernorIsAParameter() {
    Set<Governor> keys = new HashSet<>();
    Set<Governor> found = new HashSet<>();
    for (String name : machines()) {
      MachineSpec machine = MachineSpec.load(name, List.of());
      Governors governors = new Governors(machine);
      for (Part part : Inventory.build(machine).parts()) {
        for (State state : part.states()) {
          for (Governor governor : state.governors()) {
            keys.add(governor);
            governors.keysOf(governor).forEach(key -> found.add(governor));
          }
        }
      }
    }
    assertThat(keys).isNotEmpty();
    assertThat(found).containsExactlyElementsIn(keys);
  }

  private static long governed(CriticalPath path, String key) {
    return sum(path.path().stream().filter(share -> share.parameters().contains(key)).toList());
  }

  private static long work(Explained run, String name) {
    return run.plain().simulation().parts().stream()
        .filter(part -> part.name().equals(name))
        .flatMapToLong(
            part ->
                part.states().stream()
                    .filter(State::isWork)
                    .mapToLong(state -> part.cyclesIn(state, run.plain().cycle())))
        .sum();
  }

  /** The longest seek is left out, since half of it would be less than the mean. */
  private static Map<String, String> faster(Explained run) {
    Applicability parameters = new Applicability(run.machine().design());
    Map<String, String> settings = new LinkedHashMap<>();
    for (Applicability.Use use : parameters.uses()) {
      Class<?> type = use.declaration().type();
      if ((type == Rate.class || type == Delay.class)
          && !parameters.isIdle(use)
          && !use.key().endsWith("most_seek")) {
        List<String> value =
            Splitter.on(' ').splitToList(parameters.value(use).orElseThrow().asText());
        BigDecimal factor = new BigDecimal(type == Rate.class ? "2" : "0.5");
        settings.put(use.key(), new BigDecimal(value.get(0)).multiply(factor) + " " + value.get(1));
      }
    }
    return settings;
  }

  private static void check(Explained run, String label) {
    CriticalPath path = run.path();
    long cycles = run.plain().cycle();
    assertWithMessage(label).that(run.recorded().cycle()).isEqualTo(cycles);
    assertWithMessage(label).that(sum(path.path())).isEqualTo(cycles);
    path.phases().forEach(phase -> assertThat(sum(phase.path())).isEqualTo(phase.cycles()));
    long reached = 0;
    for (CriticalPath.Stretch stretch : path.overlay()) {
      assertThat(stretch.from()).isEqualTo(reached);
      reached = stretch.to();
    }
    assertThat(reached).isEqualTo(cycles);
    assertThat(path.overlay().size()).isAtMost(PathSums.MOST_BINS);
    checkStates(run, label);
  }

  /** No state is on the path for longer than the part was in it, and waits hardly are at all. */
  private static void checkStates(Explained run, String label) {
    List<Share> path = run.path().path();
    long waits = 0;
    for (Part part : run.plain().simulation().parts()) {
      for (State state : part.states()) {
        assertWithMessage("%s %s on %s", part.name(), state.name(), label)
            .that(cyclesOf(path, state))
            .isAtMost(part.cyclesIn(state, run.plain().cycle()));
        waits += state.isWork() ? 0 : cyclesOf(path, state);
      }
    }
    assertWithMessage("waits in %s on %s", path, label)
        .that(waits)
        .isAtMost(run.path().cycles() / 20);
    assertThat(path.stream().map(Share::part)).doesNotContain("kernel");
    assertThat(Declaration.leaves(run.machine().design().getClass()).keySet())
        .containsAtLeastElementsIn(
            run.path().parameters().stream().map(CriticalPath.Parameter::key).toList());
    assertWithMessage("%s on %s", path.get(0), label).that(path.get(0).parameters()).isNotEmpty();
  }

  private static long cyclesOf(List<Share> path, Reason state) {
    return sum(
        path.stream()
            .filter(share -> share.part().equals(state.part()))
            .filter(share -> share.state().equals(state.name()))
            .toList());
  }

  private static long sum(List<Share> shares) {
    return shares.stream().mapToLong(Share::cycles).sum();
  }
}
