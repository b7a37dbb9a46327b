package dbmsim.configs.report;

import static com.google.common.truth.Truth.assertThat;

import dbmsim.core.model.State;
import java.util.List;
import org.junit.jupiter.api.Test;

final class BottleneckTest {
  @Test
  void namesTheBusiestPartAndTheNextOfAnotherKind() {
    List<Usage> parts = List.of(part("cpu", 30, 0), part("disk0", 70, 0), part("disk1", 80, 15));

    assertThat(Bottleneck.of(parts, 100).sentence())
        .isEqualTo(
            "The busiest part is disk1: busy 80% of the time, most of all in working, and in"
                + " bus_wait for another 15%. Next comes cpu, at 30%. The busiest part need not set"
                + " the time; 'dbmsim trace explain' finds what does.");
  }

  @Test
  void namesNoPartIfNoneWasBusy() {
    assertThat(Bottleneck.of(List.of(part("cpu", 0, 0)), 0).part()).isEmpty();
  }

  private static Usage part(String name, long busy, long waiting) {
    return new Usage(
        name,
        List.of(
            new Usage.Share("working", State.Kind.BUSY, busy),
            new Usage.Share("bus_wait", State.Kind.WAITING, waiting)));
  }
}
