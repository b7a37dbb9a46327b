package dbmsim.configs.program;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dbmsim.core.BadInputException;
import dbmsim.devices.parts.m68k.program.Program;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class ProgramTest {
  private static final String SOURCE =
      """
      nop
      .section .merging,"ax"
      .type merge.isra.0,@function
      merge.isra.0: nop
      inner: rts
      .size merge.isra.0,4
      .data
      .byte 1,2,3
      .bss
      .space 5
      """;

  private Binutils tools;

  @BeforeEach
  void findTools(@TempDir Path folder) {
    tools = new Binutils(folder);
  }

  @Test
  void knowsFunctionsLabelsAndSections() throws IOException, InterruptedException {
    Program program = Program.parse(tools.build(SOURCE), "p");
    int inner = program.addressOf("inner").orElseThrow();

    assertThat(program.entry()).isEqualTo(Binutils.TEXT);
    assertThat(program.functionAt(Binutils.TEXT)).hasValue("_start");
    assertThat(program.describe(inner)).isEqualTo("merge.isra.0+0x2: rts");
    assertThat(program.sectionAt(inner)).hasValue("merging");
    assertThat(program.addressOf("merge")).hasValue(inner - 2);
    assertThat(program.addressOf("merg")).isEmpty();
    assertThat(program.functionAt(inner + 2)).isEmpty();
    assertThat(program.describe(-2)).isEqualTo("0xfffffffe");
  }

  @Test
  void loadsCodeAndDataAndClearsTheRest() throws IOException, InterruptedException {
    tools.assemble(SOURCE, "-m68030");
    Files.writeString(
        tools.folder().resolve("script"), "SECTIONS { . = 0x1000; .text : { *(.text .merging) } }");
    Program program = Program.parse(tools.link("-T", "script"), "p");
    byte[] memory = new byte[program.end()];
    Arrays.fill(memory, (byte) -1);

    program.loadInto(
        new Program.Store() {
          @Override
          public void open(int from, int to) {
            assertThat(from).isAtLeast(0x1000);
          }

          @Override
          public void write(int address, byte[] bytes, int at, int length) {
            System.arraycopy(bytes, at, memory, address, length);
          }
        });

    assertThat(HexFormat.of().formatHex(memory, 0xfff, memory.length))
        .matches("ff4e714e714e75(00)*010203(00){5,}");
  }

  @Test
  void saysWhyAFileCannotRun() throws IOException, InterruptedException {
    byte[] good = tools.build(SOURCE);
    assertRefused(new byte[0], "it is empty");
    assertRefused("int main;".getBytes(UTF_8), "not an ELF file");
    assertRefused(
        ByteBuffer.wrap(good.clone()).putShort(18, (short) 20).array(), "another processor");
    assertRefused(tools.link("-Ttext=0"), "a segment from 0x0 ");
    assertRefused(tools.link("-Ttext-segment=0x80000000"), "a segment from 0x80000000 ");
    assertRefused(tools.link("-Ttext=10000", "-e", "0x500000"), "entry point, 0x500000");
    Files.write(tools.folder().resolve("library.so"), tools.link("-shared"));
    assertRefused(tools.link("-shared"), "shared library");
    assertRefused(tools.link("-Ttext=10000", "library.so"), "linked dynamically");
    assertRefused(tools.assemble("nop", "-m68030"), "object file");
    tools.assemble("nop", "-mcpu=5475");
    assertRefused(tools.link("-Ttext=10000"), "ColdFire");
    for (int length = 4; length < good.length; length += 7) {
      assertRefused(Arrays.copyOf(good, length), "cut short");
    }
  }

  @Test
  void aDamagedFileIsReadOrRefused() throws IOException, InterruptedException {
    tools.assemble(SOURCE, "-m68030");
    byte[] good = tools.link("-N", "-Ttext=10000");
    Random random = new Random(1);
    int refused = 0;
    for (int i = 0; i < 5000; i++) {
      byte[] damaged = good.clone();
      damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
      try {
        Program program = Program.parse(damaged, "p");
        assertThat(program.describe(program.entry())).contains(": ");
      } catch (BadInputException e) {
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(100);
  }

  private static void assertRefused(byte[] file, String cause) {
    String message =
        assertThrows(BadInputException.class, () -> Program.parse(file, "my.elf")).getMessage();
    assertThat(message).startsWith("my.elf is no MC68030 executable: ");
    assertThat(message).contains(cause);
  }
}
