package dbmsim.core.trace;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dbmsim.core.BadInputException;
import dbmsim.core.signal.Detail;
import dbmsim.core.signal.Notation;
import dbmsim.core.signal.Probe;
import dbmsim.core.signal.WideSignal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class SignalGlobsTest {
  private static final List<String> NAMES =
      List.of("bus.data", "bus2.data", "dbcp0.key", "dbcp0.key_valid", "dbcp0.coder1.address");

  @Test
  void noGlobMeansEverySignal() {
    assertThat(select()).isEqualTo(NAMES);
  }

  @Test
  void aNameIsOneSignalOrOneComponent() {
    assertThat(select("dbcp0.key")).containsExactly("dbcp0.key");
    assertThat(select("bus")).containsExactly("bus.data");
  }

  @Test
  void overlappingGlobsKeepTheMachinesOrder() {
    assertThat(select("*.coder?.*", "*.data", "bus.*"))
        .containsExactly("bus.data", "bus2.data", "dbcp0.coder1.address")
        .inOrder();
  }

  @Test
  void aDetailComesOnlyWithAGlobForItsWholeName() {
    Probe plain = new WideSignal("bank.bucket", 8, Notation.HEX, "");
    Probe detail = new Detail("bank.pages", 64, Notation.LIST, "", words -> {});
    List<Probe> both = List.of(plain, detail);
    assertThat(SignalGlobs.select(both, List.of())).containsExactly(plain);
    assertThat(SignalGlobs.select(both, List.of("bank"))).containsExactly(plain);
    assertThat(SignalGlobs.select(both, List.of("bank.pages"))).containsExactly(detail);
    assertThat(SignalGlobs.select(both, List.of("*"))).isEqualTo(both);
  }

  @ParameterizedTest
  @CsvSource({
    "dbcp0.kye, Did you mean 'dbcp0.key'?",
    "key_valid, Did you mean 'dbcp0.key_valid'?",
    "dcbp0.*, Did you mean 'dbcp0.*'?",
    "[(, Choose from: bus.*"
  })
  void anUnknownSignalGetsAHint(String glob, String hint) {
    assertThat(assertThrows(BadInputException.class, () -> select(glob)))
        .hasMessageThat()
        .contains(hint);
  }

  private static List<String> select(String... globs) {
    List<Probe> signals =
        NAMES.stream().<Probe>map(name -> new WideSignal(name, 8, Notation.HEX, "")).toList();
    return SignalGlobs.select(signals, List.of(globs)).stream().map(Probe::name).toList();
  }
}
