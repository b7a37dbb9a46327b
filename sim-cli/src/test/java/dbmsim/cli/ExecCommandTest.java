package dbmsim.cli;

import static com.google.common.truth.Truth.assertThat;
import static dbmsim.cli.Invocation.dbmsim;

import java.io.ByteArrayOutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class ExecCommandTest {
  private static final String EXIT = "moveq #1,d0; trap #0";

  @TempDir Path folder;

  @Test
  void standardOutputGetsTheProgramsBytesAsTheyAre() throws Exception {
    Path program =
        assemble(
            "pea 0xff000a80; moveq #4,d0; moveq #1,d1; move.l sp,d2; moveq #4,d3; trap #0;"
                + " moveq #0,d1; "
                + EXIT);
    ByteArrayOutputStream out = new ByteArrayOutputStream();

    int code =
        Main.execute(
            new String[] {"exec", program.toString()},
            ConsoleWriter.open(out, "stdout", new Properties(), false),
            new PrintWriter(new StringWriter()));

    assertThat(code).isEqualTo(ExitCode.DONE);
    assertThat(out.toByteArray()).isEqualTo(new byte[] {-1, 0, '\n', -128});
  }

  @ParameterizedTest
  @CsvSource({"7, sp, 9", "1, #0, 14"})
  void aBadWriteGivesLinuxsError(int descriptor, String address, int error) throws Exception {
    Path program =
        assemble(
            "moveq #4,d0; moveq #%d,d1; move.l %s,d2; moveq #1,d3; trap #0; neg.l d0; move.l d0,d1; %s"
                .formatted(descriptor, address, EXIT));

    Invocation run = dbmsim("exec", program).expect(ExitCode.PROGRAM_FAILED);

    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("exited with " + error + " after");
  }

  @Test
  void theFolderHasTheCyclesAndATraceAndWaitStatesCost() throws Exception {
    Path program = assemble("moveq #99,d1; 1: clr.l -(sp); subq.l #1,d1; bne.s 1b; " + EXIT);
    Path out = folder.resolve("out");

    long plain = cycles(dbmsim("exec", program));
    long slow = cycles(dbmsim("exec", program, "--set", "memory.wait_states=20"));
    dbmsim("exec", program, "--out", out).expect(ExitCode.DONE);

    assertThat(slow).isGreaterThan(Math.max(plain, 99 * 22));
    assertThat(Files.readString(out.resolve("stats.json"))).contains("\"cycles\": " + plain + ",");
    assertThat(Files.readString(out.resolve("trace.vcd"))).contains(" pc ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "illegal | illegal",
        "move.l 0,d0 | bus error",
        "moveq #0,d0; divu.w d0,d1 | zero",
        "1: bsr.s 1b | bus error",
        "moveq #45,d0; trap #0 | system call 45",
        "stop #0x2000 | nothing can raise one",
        "1: bra.s 1b | for ever",
        "1: not.l d0; tst.l (sp); bra.s 1b | for ever"
      })
  void aProgramThatCannotEndSaysWhereItWas(String code, String cause) throws Exception {
    Invocation run =
        dbmsim("exec", assemble("moveq #77,d7; " + code + "; nop")).expect(ExitCode.STALLED);

    assertThat(run.out()).isEmpty();
    assertThat(run.err()).ignoringCase().contains(cause);
    assertThat(run.err()).containsMatch("100[0-9a-fA-F]{2}");
    assertThat(run.err()).contains("_start+0x");
  }

  @Test
  void aLoopThatCountsIsLeftToTheLimit() throws Exception {
    Path program = assemble("move.l #1000000,d1; 1: subq.l #1,d1; bne.s 1b; " + EXIT);

    dbmsim("exec", program).expect(ExitCode.DONE);
    String stopped = dbmsim("exec", program, "--max-cycles", 1000).expect(ExitCode.STALLED).err();

    assertThat(stopped).contains("has not ended in 1000 cycles");
    assertThat(stopped).contains("subq.l #1,d1");
  }

  @Test
  void badInputIsRefused() throws Exception {
    Path text = Files.writeString(folder.resolve("text.elf"), "int main;");
    assertThat(dbmsim("exec", text).refusal()).containsMatch("text.elf .*not an ELF file");
    assertThat(dbmsim("exec", text, "--set", "clok=1MHz").refusal()).contains("'clock'");
    assertThat(dbmsim("exec", assemble(EXIT), "--set", "memory.size=64KiB").refusal())
        .contains("memory.size: the program needs more");
  }

  private Path assemble(String code) throws Exception {
    return CrossCompiler.assemble(folder, code);
  }

  private static long cycles(Invocation run) {
    return Long.parseLong(
        run.expect(ExitCode.DONE).err().replaceAll("(?s).* (\\d+) cycles.*", "$1"));
  }
}
