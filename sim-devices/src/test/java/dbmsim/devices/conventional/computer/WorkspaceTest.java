package dbmsim.devices.conventional.computer;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dbmsim.core.model.Simulation;
import dbmsim.core.unit.Frequency;
import dbmsim.core.unit.Unit;
import java.math.BigDecimal;
import org.junit.jupiter.api.Test;

class WorkspaceTest {
  @Test
  void theWorkspaceRefusesOnePageTooMany() {
    Simulation simulation = new Simulation(new Frequency(BigDecimal.ONE, Unit.MHZ));
    Workspace workspace = new Workspace(simulation.scope("workspace"), 3, 100);
    byte[] area = workspace.take(201);
    assertThrows(IllegalStateException.class, workspace::takePage);
    workspace.release(area);
    assertThat(workspace.takePage()).hasLength(100);
  }
}
