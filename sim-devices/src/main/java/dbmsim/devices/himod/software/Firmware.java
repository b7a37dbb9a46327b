package dbmsim.devices.himod.software;

import com.google.common.base.Suppliers;
import com.google.common.io.Resources;
import dbmsim.core.model.Scope;
import dbmsim.core.model.State;
import dbmsim.devices.parts.dbcp.BusInterfaceUnit;
import dbmsim.devices.parts.m68k.Bus;
import dbmsim.devices.parts.m68k.InterruptLine;
import dbmsim.devices.parts.m68k.Mc68030;
import dbmsim.devices.parts.m68k.Memory;
import dbmsim.devices.parts.m68k.program.Program;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/**
 * An MC68030 that runs the firmware in one of its roles. This is the little that a boot ROM and a
 * monitor would do: it gives the processor a stack and its {@code struct processor}, serves the
 * TRAP by which the program ends, and reads the program's counts.
 */
@SuppressWarnings("EnumOrdinal") // The enums list their constants as machine.h does.
public final class Firmware {
  /** What a processor is for: {@code enum role}. */
  public enum Role {
    HOST,
    BACKEND,
    MERGER,
    HAF
  }

  /** The members of {@code struct counts}. */
  public enum Count {
    PAIRS_SCREENED,
    FALSE_MATCHES,
    TUPLES_MERGED,
    TUPLES_READ,
    BUCKETS_DEALT
  }

  /** Why a program ends: {@code enum ending}. */
  public enum Ending {
    DONE,
    OUT_OF_MEMORY,
    ENDLESS_LIST,
    UNEXPECTED_GROUP,
    DISK_FULL,
    KEY_TOO_LARGE,
    GROUP_TOO_LARGE,
    RESULT_TOO_LARGE
  }

  /** The words of {@code struct processor} before its counts. */
  private static final int HEADER_WORDS = 5;

  /** Room for a user's counts too. */
  private static final int PROCESSOR_BYTES = 128;

  /** The walk over the deepest plan that a workload can state takes about 18 KiB. */
  private static final int HOST_STACK_BYTES = 32 * 1024;

  private static final int STACK_BYTES = 16 * 1024;
  private static final int END_TRAP = 15;
  private static final int FIRST_VECTOR = 64;
  private static final int INTERRUPT_LEVEL = 2;
  private static final int D0 = 0;
  private static final int A0 = 8;
  private static final int A7 = 15;

  private static final Supplier<Program> BUNDLED = Suppliers.memoize(Firmware::readBundled);

  private final Scope scope;
  private final MachineImage image;
  private final Mc68030 processor;
  private final Map<Integer, Supplier<RuntimeException>> errors = new HashMap<>();
  private final int self;
  private final Role role;

  /**
   * Builds a processor on a bus to the image's memory.
   *
   * @param number counts the processors of its role from 0
   */
  public Firmware(Scope scope, Bus bus, MachineImage image, Role role, int number) {
    this.scope = scope;
    this.image = image;
    this.role = role;
    processor = new Mc68030(scope, bus, image.program());
    processor.onTrap(END_TRAP, this::end);
    self = image.reserve(PROCESSOR_BYTES);
    image.memory().write(self, image.address());
    image.memory().write(self + Memory.WORD, role.ordinal());
    image.memory().write(self + 2 * Memory.WORD, number);
    image.add(this);
    onEnding(Ending.OUT_OF_MEMORY, image.memory()::exhausted);
    onEnding(
        Ending.ENDLESS_LIST,
        () -> processor.crash("a list sent to the host never ends: its links form a loop"));
    onEnding(
        Ending.UNEXPECTED_GROUP,
        () -> processor.crash("the microprogram 'split' must send no group"));
  }

  /** The program that comes with dbmsim. */
  public static Program bundled() {
    return BUNDLED.get();
  }

  private static Program readBundled() {
    try {
      URL file = Resources.getResource(Firmware.class, "/dbmsim/devices/himod/firmware/host.elf");
      return Program.parse(Resources.toByteArray(file), "host.elf");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Mc68030 processor() {
    return processor;
  }

  /**
   * Declares the state of the functions marked {@code STATE(name)}, as useful work, with the keys
   * that govern it beside the clock.
   */
  public void busy(String name, String description, String... governors) {
    State state = processor.busy(name, description);
    state.governedBy(governors);
    processor.account(state);
  }

  /** Declares the state of the functions marked {@code STATE(name)}, as a wait for {@code what}. */
  public void waiting(String name, String what) {
    processor.account(processor.waiting(name, what));
  }

  /** Declares a statistic that the program counts. */
  public void counter(String name, String unit, String description, Count count) {
    int address = self + (HEADER_WORDS + count.ordinal()) * Memory.WORD;
    scope.counter(
        name, unit, description, () -> Integer.toUnsignedLong(image.memory().read(address)));
  }

  /** Declares the states and statistics of a processor that runs operators. */
  public void runsOperators() {
    busy("selecting", "tests tuples against a condition");
    calculates();
    busy("screening", "compares keys", "merge.processors");
    busy("merging", "builds result tuples", "merge.processors");
    counter("pairs_screened", "pairs", "Pairs whose keys were compared.", Count.PAIRS_SCREENED);
    counter("false_matches", "pairs", "Pairs that screening found to differ.", Count.FALSE_MATCHES);
    counter("tuples_merged", "tuples", "Result tuples of joins built.", Count.TUPLES_MERGED);
  }

  /** Declares the state of a processor that runs formulas. */
  public void calculates() {
    busy("calculating", "works out expressions");
  }

  /** Declares the state of a processor that sorts, with the keys that govern it. */
  public void sorts(String... governors) {
    busy("sorting", "sorts and scans lists", governors);
  }

  /** Declares the state and statistic of a processor that runs SOFT. */
  public void filters() {
    busy("filtering", "divides lists by hashing", "backend.type", "backend.count");
    counter(
        "tuples_read",
        "tuples",
        "Readings of a tuple by the filter, at all levels.",
        Count.TUPLES_READ);
  }

  /** Wires one of the eight lines of interrupts.h. */
  InterruptLine line(int number) {
    return line(number, INTERRUPT_LEVEL);
  }

  /** Wires a line at a priority level of its own, for a program that masks the others. */
  public InterruptLine line(int number, int level) {
    InterruptLine line = new InterruptLine();
    processor.connect(line, level, FIRST_VECTOR + number);
    return line;
  }

  /** Has a line follow the interrupt request of a back-end. */
  public void listenTo(BusInterfaceUnit unit, int number) {
    InterruptLine line = line(number);
    unit.watch(() -> line.set(unit.requestsInterrupt()));
  }

  /** Gives the error for an ending, in place of any before. */
  public void onEnding(Ending ending, Supplier<RuntimeException> error) {
    errors.put(ending.ordinal(), error);
  }

  /** Starts the program in this cycle. The image must be opened before the clock runs. */
  public void start() {
    processor.setRegister(A0, self);
    processor.start(image.program().entry());
  }

  /** Gives the processor the latches by which it times the steps of a plan. */
  StepTallies timeSteps() {
    StepTallies tallies = new StepTallies(scope.kernel());
    processor.map(StepTallies.ADDRESS, StepTallies.BYTES, tallies);
    return tallies;
  }

  /** A formula keeps its values on the stack. A back-end runs none. */
  void reserveStack(int formulaBytes) {
    int bytes = role == Role.HOST ? HOST_STACK_BYTES : STACK_BYTES;
    bytes += role == Role.BACKEND ? 0 : formulaBytes;
    processor.setRegister(A7, image.reserve(bytes) + bytes);
  }

  MachineImage image() {
    return image;
  }

  /** Serves {@code end()}, whose reason is an {@code enum ending}. */
  private void end() {
    int reason = processor.register(D0);
    if (reason != Ending.DONE.ordinal()) {
      throw errors
          .getOrDefault(reason, () -> processor.crash("the program ended with reason " + reason))
          .get();
    }
    processor.halt();
  }
}
