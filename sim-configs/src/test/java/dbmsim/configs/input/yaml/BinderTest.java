package dbmsim.configs.input.yaml;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dbmsim.core.BadInputException;
import dbmsim.core.unit.Delay;
import dbmsim.core.unit.Frequency;
import dbmsim.core.unit.Unit;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class BinderTest {
  private static Toy bind(String text) {
    return Binder.bind(Yaml.parse(text, "m.yaml").asMapping(), Toy.class);
  }

  @Test
  void takesValuesAsPeopleWriteThem() {
    Toy toy =
        bind(
            """
            clock: 25mhz
            screening: No
            waiting: Interrupt
            latency: 1.5 µs
            setup: 1 cycle
            taps: 3
            faults: [{bit: 0x0f}]
            backend: {buckets: 10_000, seed: 1e12, lanes: 2}
            """);
    assertThat(toy.clock()).isEqualTo(Frequency.of(25, Unit.MHZ));
    assertThat(toy.screening()).isFalse();
    assertThat(toy.waiting()).isEqualTo(Toy.Wait.INTERRUPT);
    assertThat(toy.latency().cycles(toy.clock())).isEqualTo(38);
    assertThat(toy.setup()).isEqualTo(Delay.of(1, Unit.CYCLES));
    assertThat(toy.taps()).containsExactly(3);
    assertThat(toy.faults()).containsExactly(new Toy.Fault(15));
    assertThat(toy.backend())
        .isEqualTo(
            new Toy.Backend(5, 10_000, 1_000_000_000_000L, OptionalInt.of(2), Optional.empty()));
    assertThat(bind(Yaml.write(Binder.toNode(toy)))).isEqualTo(toy);
  }

  @Test
  void resolvesEveryDefault() {
    assertThat(Yaml.write(Binder.toNode(bind("backend:\n"))))
        .isEqualTo(
            """
            clock: 20 MHz
            screening: true
            waiting: busy-poll
            share: 0.5
            label: toy
            latency: 100 ns
            setup: 2 cycles
            page_size: 4 KiB
            rate: 3 MB/s
            taps: [1, 2]
            faults: []
            backend:
              levels: 5
              buckets: 256
              seed: 1
              lanes: auto
              rom: none
            """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          clok: 1 MHz            | 1:1: clok: unknown key. Did you mean 'clock'?
          levels: 3              | 1:1: levels: unknown key. Did you mean 'backend.levels'?
          backend.levels: 3      | 1:1: backend.levels: unknown key. In a file, nest the parts
          backend: {levels:3}    | 1:11: backend.levels:3: unknown key. A colon and a space
          backend: 3             | 1:10: backend: expected 'key: value' pairs, but found '3'.
          backend: {levels: 9}   | 1:19: backend.levels: 9 is out of range. Give a value from 1 to 8.
          backend: {levels: 2.5} | 1:19: backend.levels: expected a whole number
          backend: {seed: 1e30}  | 1:17: backend.seed: 1e30 is out of range.
          backend: {buckets: 2}  | 1:20: backend.buckets: must be at least the levels.
          backend: {rom: no.hex} | 1:16: backend.rom: no.hex: no such file.
          clock: 20              | 1:8: clock: 20 needs a unit. Use Hz, kHz, MHz, GHz, rpm
          clock: 20 ms           | 1:8: clock: 'ms' is not a unit of frequency.
          clock: 11 GHz          | 1:8: clock: 11 GHz is out of range.
          clock:                 | 1:7: clock: the value is missing.
          rate: 0 B/s            | 1:7: rate: 0 B/s is out of range.
          rate: 3 Mb/s           | 1:7: rate: 'Mb/s' reads as bits
          page_size: 1.5 B       | 1:12: page_size: 1.5 B is not a whole number of bytes.
          page_size: 1e30 B      | 1:12: page_size: 1e30 B is out of range.
          latency: 1e9 cycles    | 1:10: latency: 1e9 cycles is out of range.
          latency: 0 cycles      | 1:10: latency: 0 cycles is out of range.
          setup: 1 s             | 1:8: setup: 1 s is out of range.
          share: 1.01            | 1:8: share: 1.01 is out of range. Give 0 to 1.
          share: .nan            | 1:8: share: expected a number
          waiting: interupt      | 1:10: waiting: unknown value 'interupt'. Did you mean 'interrupt'?
          screening: maybe       | 1:12: screening: expected true or false
          taps: [1, 10]          | 1:11: taps.1: 10 is out of range.
          faults: [{}]           | 1:10: faults.0.bit: the key is missing.
          """)
  void errorsNamePlaceKeyAndCause(String text, String message) {
    assertThat(assertThrows(BadInputException.class, () -> bind(text)))
        .hasMessageThat()
        .startsWith("m.yaml:" + message);
  }

  @Test
  void aDelayMayUseEitherKindOfUnit() {
    Toy toy = bind("{latency: 3 cycles, setup: 100 ns}");
    assertThat(toy.latency().cycles(toy.clock())).isEqualTo(3);
    assertThat(toy.setup().cycles(toy.clock())).isEqualTo(2);
  }
}
