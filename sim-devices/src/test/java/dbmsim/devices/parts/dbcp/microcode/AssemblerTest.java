package dbmsim.devices.parts.dbcp.microcode;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dbmsim.core.BadInputException;
import dbmsim.core.param.TextFile;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AssemblerTest {
  private static Microprogram assemble(String text) {
    return Microprogram.of(Optional.of(new TextFile("my.ucode", text)));
  }

  @Test
  void equalNanowordsAreStoredOnce() {
    Microprogram program =
        assemble("a: push; goto b # one\r\n\r\nb:\n  PUSH; unless top goto a\n tuple=next; done");
    assertThat(program.labels()).containsExactly("a", 0, "b", 1);
    assertThat(program.nanoRom()).hasSize(2);
    assertThat(program.microRom().get(1))
        .isEqualTo(
            new Microinstruction(
                0,
                Microinstruction.Jump.GOTO,
                Flag.TOP,
                false,
                0,
                4,
                "b: PUSH; unless top goto a"));
    assertThat(program.microRom().get(2).listing()).isEqualTo("b+1: tuple=next; done");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "hsah | unknown operation 'hsah'. Did you mean 'hash'?",
        "goto jion | unknown label 'jion'. Did you mean 'join'?",
        "if identicl done | unknown condition 'identicl'. Did you mean 'identical'?",
        "push; pop | 'push' and 'pop' cannot share a cycle",
        "extract; read next, [tuple] | only one of read, write and extract",
        "nil = next | 'nil' cannot be written",
        "mark compare | 'compare' is left over",
        "read next | expected a place",
        "done; return | a microinstruction has only one jump",
        "join: nop | the label 'join' is defined twice",
        "end: | no microinstruction follows the label 'end'"
      })
  void errorsNameTheLineAndTheCause(String line, String cause) {
    assertThat(assertThrows(BadInputException.class, () -> assemble("join: nop\n" + line)))
        .hasMessageThat()
        .startsWith("my.ucode:2: " + cause);
  }
}
