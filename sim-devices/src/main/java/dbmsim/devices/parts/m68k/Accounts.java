package dbmsim.devices.parts.m68k;

import com.google.common.collect.ImmutableMap;
import dbmsim.core.kernel.Kernel;
import dbmsim.core.model.State;
import dbmsim.devices.parts.m68k.program.Program;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Books the processor's time to functions, and says which state it is in. A function in a section
 * that is named after a state has that state. Any other has the state of its caller.
 */
final class Accounts {
  /** A function of the program, and the cycles spent in it so far. */
  static final class Function {
    private final String name;
    private final @Nullable State state;
    private long cycles;

    private Function(String name, @Nullable State state) {
      this.name = name;
      this.state = state;
    }
  }

  private record Place(String function, String section) {}

  private static final String NO_SYMBOL = "(no symbol)";

  private final Kernel kernel;
  private final Program program;
  private final List<State> states = new ArrayList<>();
  private final Map<Place, Function> functions = new HashMap<>();
  private final Function halted = new Function("", null);
  private Function function = halted;
  private long since;
  private State state;

  /** The index of the state that a function without one would have, if it began now. */
  private int inherited;

  /** For each call under way, the stack pointer and the index of the caller's state. */
  private int[] calls = new int[64];

  private int depth;

  Accounts(Kernel kernel, Program program, State running) {
    this.kernel = kernel;
    this.program = program;
    state = running;
    states.add(running);
  }

  void add(State named) {
    states.add(named);
  }

  State state() {
    return state;
  }

  Function functionAt(int address) {
    return functions.computeIfAbsent(
        new Place(
            program.functionAt(address).orElse(NO_SYMBOL), program.sectionAt(address).orElse("")),
        place ->
            new Function(
                place.function,
                states.stream()
                    .filter(s -> s.name().equals(place.section))
                    .findFirst()
                    .orElse(null)));
  }

  boolean isIn(Function some) {
    return some == function;
  }

  /** An instruction of {@code next} begins. */
  void run(Function next) {
    if (next != function) {
      function.cycles += kernel.now() - since;
      since = kernel.now();
      function = next;
      if (next.state != null) {
        inherited = states.indexOf(next.state);
      }
      state = states.get(inherited);
    }
  }

  void halt() {
    inherited = 0;
    depth = 0;
    run(halted);
  }

  /** A return address or an exception frame now lies at {@code stackPointer}. */
  void call(int stackPointer) {
    while (depth > 0 && calls[depth - 2] <= stackPointer) {
      depth -= 2;
    }
    if (depth == calls.length) {
      calls = Arrays.copyOf(calls, 2 * depth);
    }
    calls[depth++] = stackPointer;
    calls[depth++] = inherited;
  }

  /** The program returns through what lies at {@code stackPointer}. It may have skipped frames. */
  void leave(int stackPointer) {
    while (depth > 0 && calls[depth - 2] <= stackPointer) {
      inherited = calls[depth - 1];
      depth -= 2;
    }
  }

  ImmutableMap<String, Long> cyclesByFunction() {
    Map<String, Long> sums = new TreeMap<>();
    for (Function each : functions.values()) {
      long cycles = each.cycles + (each == function ? kernel.now() - since : 0);
      if (cycles > 0) {
        sums.merge(each.name, cycles, Long::sum);
      }
    }
    return ImmutableMap.copyOf(sums);
  }
}
