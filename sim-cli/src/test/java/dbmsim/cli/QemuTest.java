package dbmsim.cli;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dbmsim.cli.Invocation.dbmsim;

import dbmsim.configs.testing.OutsideTool;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One ELF file must print the same under {@code dbmsim exec} and under QEMU's 68030. */
final class QemuTest {
  /** For a longer search, give more with -Drounds. */
  private static final int ROUNDS = Integer.getInteger("rounds", 25);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"-O0", "-O1", "-O2", "-Os"})
  void compiledPrograms(String level) throws Exception {
    CrossCompiler.copy("bare.h", folder);
    for (String source : List.of("algorithms.c", "arithmetic.c")) {
      Path program = CrossCompiler.bare(folder, level, CrossCompiler.copy(source, folder));

      String expected = qemu(program);

      assertThat(expected).isNotEmpty();
      assertWithMessage(source).that(exec(program)).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2})
  void randomInstructions(long seed) throws Exception {
    List<String> forms = Files.readAllLines(CrossCompiler.copy("instructions.txt", folder));
    RandomInstructions sequence = new RandomInstructions(forms, ROUNDS, seed);
    CrossCompiler.copy("bare.h", folder);
    Path program =
        CrossCompiler.bare(
            folder,
            "-O2",
            CrossCompiler.copy("sequence.c", folder),
            Files.writeString(folder.resolve("steps.s"), sequence.assembly()));

    List<String> expected = qemu(program).lines().toList();
    List<String> actual = exec(program).lines().toList();

    assertThat(expected).hasSize(sequence.steps().size());
    for (int n = 0; n < expected.size(); n++) {
      assertWithMessage(
              "D0-D7, A0-A7, flags and memory after %s\nbefore  : %s",
              sequence.steps().get(n), n == 0 ? "" : expected.get(n - 1))
          .that(actual.get(n))
          .isEqualTo(expected.get(n));
    }
  }

  /** What instructions.txt sets aside, worked out from the Programmer's Reference Manual. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "move.w #0x0407,d0; pack d0,d1,#1 | 72",
        "moveq #0x47,d0; unpk d0,d1,#0x3030; lsr.w #8,d1 | 52",
        "pea 0x00030009; moveq #9,d0; cmp2.w (sp),d0; move.w ccr,d1; and.w #5,d1 | 4",
        "pea 0x00030009; moveq #10,d0; cmp2.w (sp),d0; move.w ccr,d1; and.w #5,d1 | 1",
        "pea 0xfffd0009; moveq #-3,d0; chk2.w (sp),d0; move.w ccr,d1; and.w #5,d1 | 4",
        "pea 0x8000; asr.w 2(sp); move.b 2(sp),d1 | 192",
        "pea 0x4000; asl.w 2(sp); move.w ccr,d1 | 10"
      })
  void whereQemuCannotJudge(String code, int d1) throws Exception {
    Path program = CrossCompiler.assemble(folder, code + "; moveq #1,d0; trap #0");

    assertThat(dbmsim("exec", program).err()).contains("exited with " + d1 + " after");
  }

  private String qemu(Path program) throws Exception {
    return OutsideTool.require("qemu-m68k", "qemu-user").run(folder, "-cpu", "m68030", program);
  }

  private static String exec(Path program) {
    return dbmsim("exec", program).expect(ExitCode.DONE).out();
  }
}
