package dbmsim.devices.himod.software;

import dbmsim.devices.parts.m68k.Memory;
import dbmsim.devices.parts.m68k.program.Program;
import java.util.ArrayList;
import java.util.List;

/**
 * One memory, as its processors find it when the clock starts: the program, the structures of
 * machine.h, the stacks, whatever else has been allocated, and above these the heap.
 */
@SuppressWarnings("EnumOrdinal") // The enums list their constants as machine.h does.
public final class MachineImage {
  /** Who brings equal keys together: {@code enum method_kind}. */
  public enum Method {
    NESTED_LOOP,
    SORT_MERGE,
    HASH,
    SHIN,
    BACKENDS,
    STORAGE
  }

  /**
   * The members of {@code struct machine} that parameters decide.
   *
   * @param screening whether to compare keys whose hash addresses are all equal
   */
  public record Settings(Method method, boolean screening, int levels, int buckets, int hashings) {}

  /** The words of {@code struct machine}. */
  private enum Member {
    PLAN,
    RESULT_HEAD,
    RESULT_SIZE,
    GROUPINGS,
    FREE,
    LIMIT,
    METHOD,
    SCREENING,
    LEVELS,
    BUCKETS,
    HASHINGS,
    BACKENDS,
    STORAGE,
    DISKS
  }

  /** A cache line. A burst that reads one structure then brings in no part of another. */
  private static final int LINE = 16;

  private final Program program;
  private final Memory memory;
  private final int machine;
  private final List<Firmware> processors = new ArrayList<>();

  /** Loads a program into an empty memory. */
  public MachineImage(Program program, Memory memory, Settings settings) {
    this.program = program;
    this.memory = memory;
    program.loadInto(memory);
    memory.allocate(Math.max(0, Integer.toUnsignedLong(program.end()) - memory.allocate(0)));
    machine = reserve(Member.values().length * Memory.WORD);
    set(Member.METHOD, settings.method().ordinal());
    set(Member.SCREENING, settings.screening() ? 1 : 0);
    set(Member.LEVELS, settings.levels());
    set(Member.BUCKETS, settings.buckets());
    set(Member.HASHINGS, settings.hashings());
  }

  public Memory memory() {
    return memory;
  }

  /** Writes a structure whose members are words, and gives its address. */
  public int write(int... words) {
    int address = reserve(words.length * Memory.WORD);
    for (int n = 0; n < words.length; n++) {
      memory.write(address + n * Memory.WORD, words[n]);
    }
    return address;
  }

  /** Gives the address of the {@code struct backends}. */
  public void setBackends(int address) {
    set(Member.BACKENDS, address);
  }

  /** Gives the address of the {@code struct storage}. */
  public void setStorage(int address) {
    set(Member.STORAGE, address);
  }

  /** Gives the address of the {@code struct disks}. */
  void setDisks(int address) {
    set(Member.DISKS, address);
  }

  /**
   * Gives the processors a plan that is in this memory, and stacks that are large enough for it.
   * The rest of memory becomes the heap, so nothing may be allocated afterwards.
   */
  public void open(PlanImage plan) {
    set(Member.PLAN, plan.root());
    int formulaBytes = plan.formulaBytes();
    processors.forEach(processor -> processor.reserveStack(formulaBytes));
    set(Member.FREE, reserve(0));
    set(Member.LIMIT, memory.allocateRest(() -> Integer.toUnsignedLong(get(Member.FREE))));
  }

  /** The value of one of the program's variables, or 0 if it has none of that name. */
  public int variable(String symbol) {
    return program.addressOf(symbol).stream().map(memory::read).findFirst().orElse(0);
  }

  void add(Firmware processor) {
    processors.add(processor);
  }

  Program program() {
    return program;
  }

  /** Where {@code struct machine} is. */
  int address() {
    return machine;
  }

  /** Sets aside whole cache lines, which hold zeros. */
  int reserve(int bytes) {
    memory.allocate(-memory.allocate(0) & (LINE - 1));
    return memory.allocate((bytes + LINE - 1) & -LINE);
  }

  int groupingsDone() {
    return get(Member.GROUPINGS);
  }

  /** Where the host leaves its {@code struct list}. */
  int resultAddress() {
    return machine + Member.RESULT_HEAD.ordinal() * Memory.WORD;
  }

  private int get(Member member) {
    return memory.read(machine + member.ordinal() * Memory.WORD);
  }

  private void set(Member member, int value) {
    memory.write(machine + member.ordinal() * Memory.WORD, value);
  }
}
