package dbmsim.devices.parts.dbcp;

import static com.google.common.truth.Truth.assertThat;
import static dbmsim.devices.parts.m68k.CoprocessorInterface.COMMAND;
import static dbmsim.devices.parts.m68k.CoprocessorInterface.CONDITION;
import static dbmsim.devices.parts.m68k.CoprocessorInterface.CONTROL;
import static dbmsim.devices.parts.m68k.CoprocessorInterface.OPERAND;
import static dbmsim.devices.parts.m68k.CoprocessorInterface.RESPONSE;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dbmsim.core.StalledException;
import dbmsim.core.param.TextFile;
import dbmsim.core.relation.Column;
import dbmsim.core.relation.ColumnType;
import dbmsim.core.relation.Relation;
import dbmsim.core.relation.Schema;
import dbmsim.devices.Bench;
import dbmsim.devices.himod.costed.CoprocessorDialogue;
import dbmsim.devices.himod.costed.CostedProcessor;
import dbmsim.devices.himod.costed.Routine;
import dbmsim.devices.himod.costed.TupleList;
import dbmsim.devices.parts.dbcp.filter.AssociativeParameters;
import dbmsim.devices.parts.dbcp.microcode.Microprogram;
import dbmsim.devices.parts.m68k.Bus;
import dbmsim.devices.parts.m68k.Memory;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoprocessorTest {
  /** The command arrives 3 cycles in. With no host, the coprocessor owns the bus from the start. */
  private static final int START = 3;

  private final Bench bench = new Bench();
  private Bus bus;
  private int entry;
  private Coprocessor coprocessor;
  private BusInterfaceUnit registers;

  private void build(String microcode, boolean burst) {
    Optional<TextFile> file =
        Optional.ofNullable(microcode).map(text -> new TextFile("my.ucode", text));
    Chip chip =
        new Chip(
            5,
            64,
            false,
            1,
            IntegerKeys.Form.DIGITS,
            Bench.cycles(2),
            Bench.transparentCoder(),
            Refinements.NONE);
    build(chip, Microprogram.of(file), burst);
  }

  private void build(int levels, boolean bitArrays, Refinements refinements) {
    Chip chip =
        new Chip(
            levels,
            64,
            bitArrays,
            4,
            IntegerKeys.Form.DIGITS,
            Bench.cycles(2),
            Bench.transparentCoder(),
            refinements);
    boolean associative = refinements.associativeMemory().isPresent();
    build(chip, associative ? Microprogram.associative() : Microprogram.of(Optional.empty()), true);
  }

  private void buildAssociative(int words, int writeCycles) {
    AssociativeParameters memory =
        new AssociativeParameters(words, Bench.cycles(2), Bench.cycles(writeCycles));
    build(5, false, new Refinements(false, false, Optional.of(memory)));
  }

  private void build(Chip chip, Microprogram program, boolean burst) {
    bus = bench.bus(0, burst);
    entry = program.labels().getOrDefault("join", 0);
    coprocessor = new Coprocessor(bench.scope("dbcp0"), 1, chip, program, bus, bus);
    registers = coprocessor.busInterface();
  }

  private int command(int word, int... operands) {
    registers.write(COMMAND, word);
    int response = registers.read(RESPONSE);
    for (int operand : operands) {
      registers.write(OPERAND, operand);
    }
    return operands.length == 0 ? response : registers.read(RESPONSE);
  }

  private int start(Relation source, Relation target) {
    for (int side = 0; side < 2; side++) {
      command(Commands.KEY | side);
      for (Column field : (side == 0 ? source : target).schema().columns()) {
        command(
            Commands.FIELD | side | (field.type() == ColumnType.INT ? Commands.OPTION : 0),
            4 + field.offset(),
            field.width());
      }
    }
    Memory memory = bus.memory();
    return command(
        Commands.START | entry,
        TupleList.load(source, memory).head(),
        TupleList.load(target, memory).head(),
        memory.allocate(coprocessor.tableBytes()),
        source.size() + target.size());
  }

  private int condition(int selector) {
    registers.write(CONDITION, selector);
    return registers.read(RESPONSE);
  }

  @Test
  void joinsOnePairIn36Cycles() {
    build(null, true);
    start(Bench.keys("A"), Bench.keys("A"));
    // A side: call 1, test 1, key 2, hash 1, link 2, empty head 1, two writes 4, next 1, return 1.
    // Then: identical 1, wanted 1, two heads 4, send 1, done 1.
    assertThat(bench.run()).isEqualTo(START + 2 * 14 + 8);
    assertThat(bench.time("dbcp0"))
        .containsExactly(
            "idle", 3L, "extracting", 4L, "hashing", 2L, "linking", 18L, "sequencing", 12L);
    assertThat(bench.count("dbcp0.microinstructions")).isEqualTo(2 * 10 + 6);
    assertThat(bench.count("dbcp0.groups_sent")).isEqualTo(1);
  }

  @Test
  void searchesABucketACycleAndCountsWhatItDrops() {
    build(null, true);
    start(Bench.keys("A", "B"), Bench.keys("B", "C", "C"));
    bench.run();
    // Buckets 0 to 2, then 3 to the carry.
    assertThat(bench.time("dbcp0")).containsEntry("searching", 3L + 62);
    assertThat(bench.count("dbcp0.tuples_read")).isEqualTo(7);
    assertThat(bench.count("dbcp0.level0.tuples_dropped")).isEqualTo(3);
    assertThat(bench.count("dbcp0.level1.tuples_dropped")).isEqualTo(0);
  }

  @ParameterizedTest
  @CsvSource({"false, 0, 2", "true, 8, 10"})
  void lookingAheadMovesTheSearchBeforeThePush(boolean on, int delay, int saved) {
    build(5, false, new Refinements(on, false, Optional.empty()));
    start(Bench.keys("A", "J"), Bench.keys("A", "J"));
    // A list of two: 3 + 2 * 11. Then identical 1, rewind 1, buckets 0 and 1, heads 4, push 1.
    // Looking ahead passes buckets 2 to 9.
    long pushed = START + 2 * 25 + 9 + delay;
    bench.kernel.runUntil(pushed + 1);
    assertThat(bench.signalAt("dbcp0.sp", pushed)).isEqualTo(1);
    assertThat(bench.signalAt("dbcp0.hac0.address", pushed)).isEqualTo(saved);
    // Either way: 64 buckets and the carry, twice heads 4, push 1, a pair 36 and pop 1, and at
    // last an empty head 1 and done 1.
    assertThat(bench.run()).isEqualTo(START + 2 * 25 + 2 + 65 + 2 * 42 + 2);
    if (on) {
      assertThat(bench.count("dbcp0.buckets_looked_ahead")).isEqualTo(8 + 53);
    }
  }

  /**
   * The coders look at characters 0 and 1, and dynamic ones at level 1 at 2 and 3. So "AAxB" passes
   * both arrays of level 0 and has the source's bucket at level 1, where only coder 0 can stop it.
   */
  @ParameterizedTest
  @CsvSource({"false, 0", "true, 1"})
  void aDynamicCoderSievesFromBelowTheCurrentLevel(boolean dynamic, int dropped) {
    build(2, true, new Refinements(false, dynamic, Optional.empty()));
    start(Bench.keys("AABB", "B"), Bench.keys("AABB", "AAxB"));
    // A filed tuple takes 11 cycles, or 12 if its bucket has a head to read. Sieving one saves
    // its two writes, and the next tuple's head.
    // Level 0: lists 25 and 26, tests 2, search 65, heads 4, push 1, the end 2.
    // Level 1: lists 14 and 26, conquering 8, pop 1.
    assertThat(bench.run()).isEqualTo(START + 125 + 49 - 5 * dropped);
    assertThat(bench.count("dbcp0.level1.tuples_dropped")).isEqualTo(dropped);
    if (dynamic) {
      assertThat(bench.count("dbcp0.sieved_below")).isEqualTo(1);
    }
  }

  @ParameterizedTest
  @CsvSource({"8, 0", "12, 0", "20, 8"})
  void anAssociativeMemoryJoinsWithoutSearchingATable(int writeCycles, int stall) {
    buildAssociative(4, writeCycles);
    start(Bench.keys("A"), Bench.keys("A", "B"));
    // A staged tuple: key 2, hash 1, link 2, search 2, stage 1, write 2, next 1. An unmatched one
    // has an empty head 1 in place of the write. A list adds 3. The next search comes 12 cycles
    // after a stage begins. Then the group 3, no other 1, identical 1, not wanted 1, done 1.
    assertThat(bench.run()).isEqualTo(START + (3 + 11) + (3 + 11 + 10) + 7 + stall);
    assertThat(bench.time("dbcp0")).doesNotContainKey("searching");
    assertThat(bench.time("dbcp0.associative"))
        .containsAtLeast("searching", 3L * 2, "writing", (long) writeCycles);
    assertThat(bench.count("dbcp0.groups_sent")).isEqualTo(1);
    assertThat(bench.count("dbcp0.level0.tuples_dropped")).isEqualTo(1);
  }

  @Test
  void keysThatFindNoWordAreDividedAndTryAgain() {
    buildAssociative(1, 8);
    start(Bench.keys("A", "B", "C", "A"), Bench.keys("C", "A", "D"));
    bench.run();
    // The three As get the word. The Cs meet in the table, and get it at level 1.
    assertThat(bench.count("dbcp0.associative.tuples_staged")).isEqualTo(3 + 2);
    assertThat(bench.count("dbcp0.associative.tuples_overflowed")).isEqualTo(2);
    assertThat(bench.count("dbcp0.level0.tuples_dropped")).isEqualTo(2);
    assertThat(bench.count("dbcp0.level1.tuples_read")).isEqualTo(2);
    assertThat(bench.count("dbcp0.groups_sent")).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({
    // One burst of two words; or of four; or four and one, and a cycle for the second part.
    "abcde, true, 3, 1",
    "abcde, false, 4, 1",
    "abcdefghijklmnop, true, 5, 1",
    "abcdefghijklmnopq, true, 8, 2",
  })
  void readsKeysInBurstsAndPasses(String key, boolean burst, long extracting, long passes) {
    build("join: source_side; tuple = source\nk: extract\nhash; if more goto k\ndone", burst);
    start(Bench.keys(key), Bench.keys());
    bench.run();
    assertThat(bench.time("dbcp0")).containsEntry("extracting", extracting);
    assertThat(bench.count("dbcp0.keys_hashed")).isEqualTo(passes);
  }

  @Test
  void presentsAnIntegerAsDigits() {
    build("join: tuple = source\nextract\nhash\nmark; done", true);
    Relation numbers = new Relation(Schema.builder().add("n", ColumnType.INT, 4).build());
    numbers.add(List.of("-72"));
    start(numbers, numbers);
    // Move 1, read 2, conversion 2, hash 1, waiting for the coders 2, mark 1.
    assertThat(bench.run()).isEqualTo(START + 9);
    assertThat(bench.signalAt("dbcp0.coder1.address", bench.kernel.now())).isEqualTo('7');
  }

  @Test
  void aFullQueueHoldsTheSequencerUntilTheHostFetches() {
    build("join: send\nsend\ndone", true);
    assertThat(start(Bench.keys("A"), Bench.keys())).isEqualTo(0x0900);
    bench.run();
    assertThat(bench.simulation.deadlock())
        .hasMessageThat()
        .contains("dbcp0 (queue_wait) waits for the host");
    assertThat(command(Commands.START)).isEqualTo(0xA400);
    assertThat(condition(Commands.GROUP_READY)).isEqualTo(0x0801);
    assertThat(command(Commands.FETCH)).isEqualTo(0xB108);
    assertThat(bus.memory().read(registers.read(OPERAND) + 4)).isEqualTo(0x41000000);
    assertThat(registers.read(OPERAND)).isEqualTo(Memory.NIL);
    assertThat(registers.read(RESPONSE)).isEqualTo(0x0900);
    bench.run();
    assertThat(bench.count("dbcp0.groups_sent")).isEqualTo(2);
    assertThat(condition(Commands.FINISHED)).isEqualTo(0x0800);
  }

  @Test
  void anAccessOutOfSequenceIsAViolationUntilAcknowledged() {
    build(null, true);
    registers.write(OPERAND, 1);
    assertThat(registers.read(RESPONSE)).isEqualTo(0x1D0D);
    assertThat(command(Commands.KEY)).isEqualTo(0x1D0D);
    registers.write(CONTROL, 2);
    assertThat(command(Commands.KEY)).isEqualTo(0x0802);
    assertThat(command(0xF000)).isEqualTo(0x1C0B);
  }

  @Test
  void isSelectedOnlyInItsOwnPartOfCpuSpace() {
    build(null, true);
    assertThat(registers.isSelected(7, 0x2200A)).isTrue();
    assertThat(registers.isSelected(1, 0x2200A)).isFalse();
    assertThat(registers.isSelected(7, 0x2400A)).isFalse();
  }

  @Test
  void aConditionalInstructionTakes18Clocks() {
    bus = bench.bus(0, true);
    CostedProcessor host = new CostedProcessor(bench.scope("host"), bus);
    bus.attach(new BusInterfaceUnit(bench.scope("dbcp0"), 1, 1, Optional.empty(), () -> {}));
    host.start(new CoprocessorDialogue(1).branch(Commands.FINISHED, Routine.HALT, null));
    assertThat(bench.run()).isEqualTo(18);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a: goto a | loops for ever",
        "tuple = source / a: extract / hash; goto a | loops for ever",
        "a: push; goto a | stack overflow",
        "pop; done | stack underflow",
        "a: call a | calls nest more than 4",
        "read next, [spare]; done | outside the memory",
        "nop | runs past its last line"
      })
  void aBrokenMicroprogramEndsWithADiagnosis(String lines, String cause) {
    build(lines.replace('/', '\n'), true);
    start(Bench.keys("A"), Bench.keys());
    StalledException stalled = assertThrows(StalledException.class, bench::run);
    assertThat(stalled)
        .hasMessageThat()
        .containsMatch("^my.ucode:\\d: dbcp0 stopped at cycle .*" + cause);
  }
}
