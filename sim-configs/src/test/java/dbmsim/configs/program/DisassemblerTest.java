package dbmsim.configs.program;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import com.google.common.io.Resources;
import dbmsim.devices.parts.m68k.program.Program;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class DisassemblerTest {
  private static final String FIRMWARE = "dbmsim/devices/himod/firmware/host.elf";
  private static final int FIRMWARE_START = 0x1000;
  private static final int LONGEST = 22;

  /** Each case is followed by NOPs, within which objdump finds its step again. */
  private static final int SLOT = 40;

  private static final short NOP = 0x4e71;
  private static final Pattern LINE = Pattern.compile("(?m)^ *(\\p{XDigit}+):\t(.*)$");
  private static final Pattern BRANCH =
      Pattern.compile("(?m)^ *(\\w+):\t(?:b..[sw]|jsr) \\w+ <(.*)>$");

  /** What only objdump decodes: a directive, a byte in An, and other models' control registers. */
  private static final Pattern NOT_ON_THE_68030 =
      Pattern.compile(
          "swbeg.*|subqb #\\d,%(a\\d|fp|sp)|movec (?!.*%([sd]fc|cacr|[umi]sp|vbr|caar)\\b).*");

  private Binutils tools;

  @BeforeEach
  void findTools(@TempDir Path folder) {
    tools = new Binutils(folder);
  }

  @Test
  void agreesWithObjdumpOnRandomWords() throws IOException, InterruptedException {
    Random random = new Random(68030);
    List<byte[]> cases = new ArrayList<>();
    for (int first = 0; first < 0xf000; first++) {
      // The miscellaneous instructions have few encodings each, so a sample would miss some.
      if (first >> 7 == 0x4e00 >> 7 || random.nextInt(8) == 0) {
        cases.add(
            randomAfter(first, random.nextInt() & (random.nextBoolean() ? -1 : 0xf807), random));
      }
    }
    for (int first : List.of(0x00d0, 0x0ad0, 0x0cfc, 0x0efc, 0x4c00, 0x4c40, 0x4e7a, 0x4e7b)) {
      for (int i = 0; i < 64; i++) {
        cases.add(
            randomAfter(first, random.nextInt() & (first < 0x4000 ? 0xf9c7 : 0x7c07), random));
      }
    }
    assertAgreement(cases);
  }

  /** Objdump loses its step at a coprocessor's instruction, so each word is tried as a start. */
  @Test
  void agreesWithObjdumpOnTheFirmware() throws IOException, InterruptedException {
    byte[] elf = Resources.toByteArray(Resources.getResource(FIRMWARE));
    Program firmware = Program.parse(elf, "host.elf");
    Files.write(tools.folder().resolve("host.elf"), elf);
    tools.run("objcopy", "-Obinary", "host.elf", "image");
    byte[] image = Files.readAllBytes(tools.folder().resolve("image"));
    Set<ByteBuffer> starts = new LinkedHashSet<>();
    for (int at = 0; at < image.length; at += 2) {
      if (firmware.functionAt(FIRMWARE_START + at).isPresent() && (image[at] & 0xf0) != 0xf0) {
        starts.add(ByteBuffer.wrap(Arrays.copyOfRange(image, at, at + LONGEST)));
      }
    }
    assertThat(starts.size()).isGreaterThan(1000);
    assertAgreement(starts.stream().map(ByteBuffer::array).toList());

    Matcher branch = BRANCH.matcher(tools.run("objdump", "-d", "--no-show-raw-insn", "host.elf"));
    int branches = 0;
    for (; branch.find(); branches++) {
      assertThat(firmware.describe(Integer.parseInt(branch.group(1), 16)))
          .endsWith(branch.group(2));
    }
    assertThat(branches).isGreaterThan(100);
  }

  @Test
  void namesPlacesAndWritesMotorolasSyntax() throws IOException, InterruptedException {
    List<String> lines =
        List.of(
            "move.l (a0)+,d0",
            "movem.l d2-d7/a0/a2-a6,-(sp)",
            "andi.w #0x7fff,(-8,a6)",
            "lea (4,a0,d1.l*4),a1",
            "move.l ([8,a0],d1.w*2,12),count",
            "bfextu (a0){d1:32},d2",
            "divsl.l #10,d1:d0",
            "lea (_start+0x2,pc),a0",
            "bne.s _start+0x6");
    Program program =
        Program.parse(
            tools.build(String.join("\n", lines) + "\n.data\ncount: .long 0\n.size count,4"), "p");

    Matcher line = LINE.matcher(tools.run("objdump", "-d", "--no-show-raw-insn", Binutils.PROGRAM));
    for (String written : lines) {
      assertThat(line.find()).isTrue();
      int offset = Integer.parseInt(line.group(1), 16) - Binutils.TEXT;
      String place = offset == 0 ? "_start" : "_start+0x" + Integer.toHexString(offset);
      assertThat(program.describe(Binutils.TEXT + offset)).isEqualTo(place + ": " + written);
    }
  }

  /** Objdump knows only the FPU's and MMU's, so these are worked from the manual's section 10. */
  @Test
  void writesCoprocessorInstructions() throws IOException, InterruptedException {
    String words = "0xf410,0x3002, 0xfe00,1, 0xf628,2,8, 0xf481,-16, 0xf4c2,-1,-18, 0xf010,0xf481";
    Program program = Program.parse(tools.build(".word " + words), "p");

    assertThat(
            List.of(0, 4, 8, 14, 18, 24, 26, 28).stream()
                .map(at -> program.describe(Binutils.TEXT + at)))
        .containsExactly(
            "_start: cpgen cp2,#0x3002,(a0)",
            "_start+0x4: cpgen cp7,#0x0001",
            "_start+0x8: cpgen cp3,#0x0002,(8,a0)",
            "_start+0xe: cpbcc.w cp2,#1,_start",
            "_start+0x12: cpbcc.l cp2,#2,_start+0x2",
            "_start+0x18: dc.w 0xf010",
            "_start+0x1a: dc.w 0xf481",
            "0x1001c")
        .inOrder();
  }

  private static byte[] randomAfter(int first, int second, Random random) {
    byte[] bytes = new byte[LONGEST];
    random.nextBytes(bytes);
    ByteBuffer words = ByteBuffer.wrap(bytes).putShort((short) first).putShort((short) second);
    if ((first & 0xfdff) == 0x0cfc) {
      words.putShort((short) (random.nextInt() & 0xf1c7)); // CAS2's third word has fixed bits too.
    }
    return bytes;
  }

  private void assertAgreement(List<byte[]> cases) throws IOException, InterruptedException {
    ByteBuffer code = ByteBuffer.allocate(cases.size() * SLOT);
    for (byte[] words : cases) {
      for (code.put(words); code.position() % SLOT != 0; ) {
        code.putShort(NOP);
      }
    }
    Files.write(tools.folder().resolve("code"), code.array());
    tools.assemble(".incbin \"code\"", "-m68030");
    Program program = Program.parse(tools.link("-s", "-Ttext=10000"), "p");
    String listing =
        tools.run(
            "objdump",
            "-Dz",
            "-bbinary",
            "-mm68k:68030",
            "--adjust-vma=0x10000",
            "--no-show-raw-insn",
            "code");

    int compared = 0;
    List<String> differences = new ArrayList<>();
    for (Matcher line = LINE.matcher(listing); line.find(); ) {
      int address = Integer.parseInt(line.group(1), 16);
      if ((address - Binutils.TEXT) % SLOT == 0) {
        String ours = program.describe(address).split(": ", 2)[1];
        if (!agree(ours, line.group(2))) {
          String words = HexFormat.of().formatHex(cases.get(compared), 0, 6);
          differences.add(words + "  " + ours + "  |  " + line.group(2));
        }
        compared++;
      }
    }
    assertThat(compared).isEqualTo(cases.size());
    assertWithMessage(String.join("\n", differences)).that(differences.size()).isEqualTo(0);
  }

  private static boolean agree(String ours, String theirs) {
    if (ours.startsWith("dc.w")) {
      return theirs.startsWith(".short") || NOT_ON_THE_68030.matcher(theirs).matches();
    }
    return Spelling.ofMit(theirs).contains(Spelling.ofMotorola(ours));
  }
}
