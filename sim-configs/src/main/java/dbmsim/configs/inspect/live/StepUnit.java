package dbmsim.configs.inspect.live;

import dbmsim.core.signal.Notation;
import dbmsim.core.signal.Probe;
import java.util.List;

/** How far one step goes. */
public enum StepUnit {
  CYCLE,
  /** To a change of any signal. */
  CHANGE,
  /** To a change of a coprocessor's {@code upc}. */
  MICROINSTRUCTION,
  /** To a change of a processor's {@code pc}. */
  INSTRUCTION;

  /** Those of the signals whose changes end a step. */
  List<Probe> among(List<Probe> signals) {
    return signals.stream()
        .filter(
            signal ->
                switch (this) {
                  case CYCLE, CHANGE -> true;
                  case MICROINSTRUCTION -> signal.name().endsWith(".upc");
                  case INSTRUCTION -> signal.notation() instanceof Notation.Code;
                })
        .toList();
  }
}
