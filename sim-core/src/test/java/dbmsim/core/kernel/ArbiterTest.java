package dbmsim.core.kernel;

import static com.google.common.truth.Truth.assertThat;

import org.junit.jupiter.api.Test;

final class ArbiterTest {
  private final Kernel kernel = new Kernel();
  private final Arbiter arbiter = new Arbiter(kernel, 2);

  @Test
  void servesInOrderAndChargesEachHandover() {
    assertThat(arbiter.request(0, 3)).isEqualTo(0);
    assertThat(arbiter.request(1, 4)).isEqualTo(3 + 2);
    assertThat(arbiter.request(1, 1)).isEqualTo(9);
    assertThat(arbiter.request(0, 3)).isEqualTo(10 + 2);
    assertThat(arbiter.freeAt()).isEqualTo(15);
  }

  @Test
  void anIdleResourceStaysWithItsLastMaster() {
    arbiter.request(1, 3);
    kernel.runUntil(Kernel.NEVER);
    kernel.tryAdvance(100);

    assertThat(arbiter.request(1, 3)).isEqualTo(0);
    kernel.tryAdvance(100);
    assertThat(arbiter.request(0, 3)).isEqualTo(2);
  }
}
