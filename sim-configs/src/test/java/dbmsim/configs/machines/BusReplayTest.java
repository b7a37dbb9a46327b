package dbmsim.configs.machines;

import static com.google.common.collect.MoreCollectors.onlyElement;
import static com.google.common.truth.Truth.assertThat;

import dbmsim.configs.input.machine.MachineSpec;
import dbmsim.configs.input.workload.Workload;
import dbmsim.configs.input.yaml.Setting;
import dbmsim.configs.run.Execution;
import dbmsim.core.model.Counter;
import dbmsim.core.model.Simulation;
import dbmsim.core.signal.Signal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Memory changes only in the bus cycles that the signals show. Eight masters on four ports share
 * tuples, a ring and a heap, and what their buses carried is played into an empty memory.
 */
final class BusReplayTest {
  private record Transfer(long cycle, String bus, boolean read, int address, int size, int data) {
    int byteAt(int n) {
      return data >>> (Byte.SIZE * (size - 1 - n)) & 0xFF;
    }

    Transfer later(long cycles) {
      return new Transfer(cycle + cycles, bus, read, address, size, data);
    }
  }

  /** A logic analyser on one bus. It is triggered by the count, as equal transfers look alike. */
  private static final class Analyser {
    private final String bus;
    private final Map<String, Signal> lines = new HashMap<>();
    private final Counter reads;
    private final Counter writes;
    private long seen;

    Analyser(Simulation simulation, String bus) {
      this.bus = bus;
      simulation.signals().stream()
          .filter(probe -> probe.name().startsWith(bus + "."))
          .forEach(probe -> lines.put(probe.name().substring(bus.length() + 1), (Signal) probe));
      reads = counter(simulation, bus + ".reads");
      writes = counter(simulation, bus + ".writes");
    }

    void sample(long cycle, List<Transfer> transfers) {
      if (reads.value() + writes.value() > seen) {
        assertThat(reads.value() + writes.value()).isEqualTo(++seen);
        transfers.add(
            new Transfer(
                cycle,
                bus,
                line("rw", cycle) == 1,
                line("address", cycle),
                line("size", cycle),
                line("data", cycle)));
      }
    }

    private int line(String name, long cycle) {
      return (int) lines.get(name).valueAt(cycle);
    }

    private static Counter counter(Simulation simulation, String name) {
      return simulation.counters().stream()
          .filter(counter -> counter.name().equals(name))
          .collect(onlyElement());
    }
  }

  /** A byte of the replay: what it is and was, and when and on which bus it was last written. */
  private record Cell(int value, int before, long cycle, String writer) {}

  private record Verdict(int wrongBytes, int bytesFromAnotherBus) {}

  private static final List<Transfer> TRANSFERS = trace();

  private static List<Transfer> trace() {
    Execution execution =
        new Execution(
            MachineSpec.load("himod-parallel", List.of()).design(),
            Workload.load("wisconsin-cselaselb", Setting.parseAll(List.of("scale=0.03"))).query(),
            1L << 30);
    List<Analyser> analysers =
        Stream.of("bus", "bus1", "bus2", "bus3")
            .map(bus -> new Analyser(execution.simulation(), bus))
            .toList();
    List<Transfer> transfers = new ArrayList<>();
    for (long cycle = 0; !execution.isOver(); cycle++) {
      execution.advanceTo(cycle + 1);
      for (Analyser analyser : analysers) {
        analyser.sample(cycle, transfers);
      }
    }
    return transfers;
  }

  /**
   * What was loaded before the clock started is learnt from its first reading. A read in the very
   * cycle of another port's write may come before it or after.
   */
  private static Verdict replay(Stream<Transfer> transfers) {
    Map<Integer, Cell> memory = new HashMap<>();
    int wrong = 0;
    int foreign = 0;
    Comparator<Transfer> writesFirst =
        Comparator.comparingLong(Transfer::cycle).thenComparing(Transfer::read);
    for (Transfer transfer : transfers.sorted(writesFirst).toList()) {
      for (int n = 0; n < transfer.size(); n++) {
        int value = transfer.byteAt(n);
        Cell cell = memory.computeIfAbsent(transfer.address() + n, at -> loaded(value));
        if (!transfer.read()) {
          memory.put(
              transfer.address() + n,
              new Cell(value, cell.value(), transfer.cycle(), transfer.bus()));
        } else if (value == cell.value()) {
          foreign += cell.cycle() >= 0 && !cell.writer().equals(transfer.bus()) ? 1 : 0;
        } else if (cell.cycle() != transfer.cycle() || value != cell.before()) {
          wrong++;
        }
      }
    }
    return new Verdict(wrong, foreign);
  }

  private static Cell loaded(int value) {
    return new Cell(value, value, -1, "");
  }

  @Test
  void everyReadGivesTheLastWrite() {
    Verdict verdict = replay(TRANSFERS.stream());
    assertThat(verdict.wrongBytes()).isEqualTo(0);
    assertThat(verdict.bytesFromAnotherBus()).isGreaterThan(1000);
  }

  @Test
  void theReplayNoticesWritesThatAreSeenBeforeTheirBusCycles() {
    Stream<Transfer> late = TRANSFERS.stream().map(each -> each.read() ? each : each.later(100));
    assertThat(replay(late).wrongBytes()).isGreaterThan(0);
  }

  @Test
  void theReplayNoticesWritesThatNoBusCarried() {
    Stream<Transfer> some =
        TRANSFERS.stream().filter(each -> each.read() || !each.bus().equals("bus2"));
    assertThat(replay(some).wrongBytes()).isGreaterThan(0);
  }
}
