package dbmsim.core.trace;

import static com.google.common.truth.Truth.assertThat;

import dbmsim.core.model.Resource;
import dbmsim.core.model.Simulation;
import dbmsim.core.unit.Frequency;
import dbmsim.core.unit.Unit;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

final class TimelineTest {
  @Test
  void mergedBinsStillHoldEveryCycleInItsPlace() {
    Simulation simulation = new Simulation(Frequency.of(20, Unit.MHZ));
    Resource bus = new Resource(simulation.scope("bus"));
    bus.occupy(bus.busy("carrying", "carries"), 1001);
    Timeline timeline = new Timeline(simulation, 0, 1);

    while (timeline.nextCycle() < 10_001) {
      timeline.sample();
    }
    timeline.close(10_001);

    assertThat(timeline.width()).isEqualTo(4);
    assertThat(timeline.bins()).isEqualTo(2501);
    assertThat(Arrays.copyOfRange(timeline.cyclesIn(bus, 1), 249, 252))
        .isEqualTo(new long[] {4, 1, 0});
    assertThat(timeline.cyclesIn(bus, 0)[2500]).isEqualTo(1);
  }
}
