package dbmsim.core.signal;

import static com.google.common.truth.Truth.assertThat;

import dbmsim.core.kernel.Event;
import dbmsim.core.kernel.Kernel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

final class TracerTest {
  private static final int CYCLES = 300;

  private final Kernel kernel = new Kernel();
  private final Signal signal = new Signal(kernel, "s", 8, Notation.HEX, "");

  @Test
  void reportsOnlyTheLastValueOfACycle() {
    at(kernel, 2, () -> signal.set(1));
    at(kernel, 2, () -> signal.set(0));
    at(kernel, 3, () -> signal.set(7));
    at(kernel, 3, () -> signal.set(0x108));

    assertThat(trace(kernel, List.of(signal), 0, 9).changes)
        .containsExactly("0: s=[0]", "3: s=[8]")
        .inOrder();
  }

  @Test
  void changesUnderWayHappenWithoutEvents() {
    at(kernel, 1, () -> signal.pulse(5, 2));
    at(kernel, 4, () -> signal.setAfter(3, 9));

    assertThat(trace(kernel, List.of(signal), 0, 9).changes)
        .containsExactly("0: s=[0]", "1: s=[5]", "3: s=[0]", "7: s=[9]")
        .inOrder();
    assertThat(kernel.now()).isEqualTo(4);
  }

  @Test
  void pulsesBackToBackJoinAndASetDropsAChangeUnderWay() {
    at(kernel, 1, () -> signal.pulse(5, 2));
    at(kernel, 3, () -> signal.pulse(5, 4));
    at(kernel, 5, () -> signal.set(6));

    assertThat(trace(kernel, List.of(signal), 0, 9).changes)
        .containsExactly("0: s=[0]", "1: s=[5]", "5: s=[6]")
        .inOrder();
  }

  @Test
  void aWindowPicksUpAChangeThatBeganBeforeIt() {
    at(kernel, 1, () -> signal.pulse(5, 5));

    assertThat(trace(kernel, List.of(signal), 4, 9).changes)
        .containsExactly("4: s=[5]", "6: s=[0]")
        .inOrder();
  }

  @Test
  void aWindowEqualsTheSamePartOfAFullTrace() {
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      int from = random.nextInt(CYCLES);
      int to = from + 1 + random.nextInt(CYCLES - from);
      Recorder full = traceNoise(seed, 0, CYCLES);
      Recorder window = traceNoise(seed, from, to);

      assertThat(window.values.firstKey()).isEqualTo(from);
      assertThat(window.values.lastKey()).isLessThan(to);
      for (long cycle = from; cycle < to; cycle++) {
        assertThat(window.values.floorEntry(cycle).getValue())
            .isEqualTo(full.values.floorEntry(cycle).getValue());
      }
    }
  }

  private static Recorder traceNoise(int seed, long from, long to) {
    Kernel kernel = new Kernel();
    Random random = new Random(seed);
    WideSignal wide = new WideSignal("wide", 200, Notation.BITS, "");
    List<Probe> probes = new ArrayList<>(List.of(wide));
    for (int i = 0; i < 70; i++) {
      Signal noisy = new Signal(kernel, "s" + i, 2, Notation.HEX, "");
      probes.add(noisy);
      at(kernel, random.nextInt(CYCLES), () -> noisy.set(random.nextInt(4)));
      at(kernel, random.nextInt(CYCLES), () -> noisy.pulse(3, random.nextInt(90)));
      at(kernel, random.nextInt(CYCLES), () -> noisy.setAfter(random.nextInt(90), 2));
      at(kernel, random.nextInt(CYCLES), () -> wide.setBit(random.nextInt(200)));
    }
    return trace(kernel, probes, from, to);
  }

  private static Recorder trace(Kernel kernel, List<Probe> probes, long from, long to) {
    Recorder recorder = new Recorder();
    kernel.runUntil(from);
    Tracer tracer = Tracer.open(kernel, probes, recorder, from);
    kernel.runUntil(to);
    tracer.close(to);
    kernel.runUntil(Kernel.NEVER);
    assertThat(recorder.end).isEqualTo(to);
    return recorder;
  }

  private static void at(Kernel kernel, long cycle, Runnable action) {
    kernel.schedule(
        new Event(kernel) {
          @Override
          protected void fire() {
            action.run();
          }
        },
        cycle);
  }

  private static final class Recorder implements TraceSink {
    final List<String> changes = new ArrayList<>();
    final TreeMap<Long, Map<Integer, String>> values = new TreeMap<>();
    long end;
    private List<Probe> signals;

    @Override
    public void begin(List<Probe> signals) {
      this.signals = signals;
    }

    @Override
    public void cycle(long cycle) {
      assertThat(values.ceilingKey(cycle)).isNull();
      values.put(cycle, new HashMap<>(values.isEmpty() ? Map.of() : values.lastEntry().getValue()));
    }

    @Override
    public void change(int signal, long[] words) {
      values.lastEntry().getValue().put(signal, Arrays.toString(words));
      changes.add(
          values.lastKey() + ": " + signals.get(signal).name() + "=" + Arrays.toString(words));
    }

    @Override
    public void end(long cycle) {
      end = cycle;
    }
  }
}
