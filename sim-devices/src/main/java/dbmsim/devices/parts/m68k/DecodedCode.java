package dbmsim.devices.parts.m68k;

import static dbmsim.devices.parts.m68k.Sizes.LONG;
import static dbmsim.devices.parts.m68k.Sizes.WORD;

import com.google.common.primitives.ImmutableIntArray;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Remembers decoded instructions, which makes the simulation faster and changes nothing else. An
 * instruction is forgotten when the processor fetches something else from its place. So code that
 * has been overwritten runs on for just as long as the instruction cache holds it.
 */
final class DecodedCode {
  /** Instructions this far apart take each other's place. */
  private static final int SPAN = 1 << 16;

  private static final int LONGEST_INSTRUCTION = 22;

  private static final int MOST_SHARED = 1 << 15;

  /**
   * Equal instructions share their steps, even among processors, so that unrolled loops and
   * processors with one program fit the caches of the computer that simulates them.
   */
  private static final Map<ImmutableIntArray, Step[]> SHARED = new ConcurrentHashMap<>();

  private final Memory memory;
  private final Cache cache;
  private final Accounts accounts;
  private final @Nullable Instruction[] instructions = new Instruction[SPAN / WORD];
  private final int[] decodedFrom = new int[SPAN / LONG];

  DecodedCode(Memory memory, Cache cache, Accounts accounts) {
    this.memory = memory;
    this.cache = cache;
    this.accounts = accounts;
  }

  Instruction at(int address) {
    Instruction known = known(address);
    return known != null ? known : decode(address);
  }

  /** The instruction at an address, if it has been decoded. */
  @Nullable Instruction known(int address) {
    Instruction known = instructions[placeOf(address) / WORD];
    return known != null && known.address == address ? known : null;
  }

  /** Learns what the processor sees in an aligned long word. */
  void notice(int address, int word) {
    if (decodedFrom[placeOf(address) / LONG] != word) {
      decodedFrom[placeOf(address) / LONG] = word;
      forgetAround(address);
    }
  }

  /** Forgets every instruction that may reach into the long word. */
  private void forgetAround(int address) {
    for (int offset = WORD - LONGEST_INSTRUCTION; offset < LONG; offset += WORD) {
      instructions[placeOf(address + offset) / WORD] = null;
    }
  }

  private Instruction decode(int address) {
    Decoding decoding = InstructionSet.MC68030.decode(address, this::peek);
    Instruction instruction =
        new Instruction(address, decoding, stepsOf(decoding), accounts.functionAt(address));
    instructions[placeOf(address) / WORD] = instruction;
    return instruction;
  }

  private static Step[] stepsOf(Decoding decoding) {
    if (SHARED.size() >= MOST_SHARED) {
      SHARED.clear();
    }
    return decoding
        .source()
        .map(source -> SHARED.computeIfAbsent(source, unused -> decoding.steps()))
        .orElseGet(decoding::steps);
  }

  /** The word that a fetch would give now. Where it would fail, what is decoded never runs. */
  private int peek(int address) {
    int longWord = address & -LONG;
    int word = cache.holds(longWord) ? cache.word(longWord) : memory.peek(longWord);
    notice(longWord, word);
    return address == longWord ? word >>> Short.SIZE : word & Sizes.mask(WORD);
  }

  private static int placeOf(int address) {
    return address & (SPAN - 1);
  }
}
