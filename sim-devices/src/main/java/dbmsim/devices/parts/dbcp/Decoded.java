package dbmsim.devices.parts.dbcp;

import dbmsim.core.model.State;
import dbmsim.devices.parts.dbcp.microcode.Control;
import dbmsim.devices.parts.dbcp.microcode.Flag;
import dbmsim.devices.parts.dbcp.microcode.Microinstruction;
import dbmsim.devices.parts.dbcp.microcode.Microprogram;
import dbmsim.devices.parts.dbcp.microcode.Nanoword;
import dbmsim.devices.parts.dbcp.microcode.Register;
import java.util.function.BiFunction;

/**
 * A microinstruction with its nanoword looked up, and what it waits for worked out.
 *
 * @param associates whether it uses the associative memory
 * @param scans whether it is "seek; if searching goto here"
 * @param state what the coprocessor is doing meanwhile
 */
record Decoded(
    Microinstruction micro,
    Nanoword nano,
    boolean needsCoders,
    boolean associates,
    boolean sends,
    boolean scans,
    State state) {
  /** {@code states} gives the state for a nanoword, and for whether it associates. */
  static Decoded of(Microprogram program, int upc, BiFunction<Nanoword, Boolean, State> states) {
    Microinstruction micro = program.microRom().get(upc);
    Nanoword nano = program.nanoRom().get(micro.nanoword());
    boolean needsCoders =
        nano.raises(Control.HASH)
            || nano.raises(Control.MARK)
            || nano.raises(Control.COMPARE)
            || nano.raises(Control.MATCH)
            || nano.place() == Nanoword.Place.HEAD
            || micro.flag() == Flag.SIEVED;
    boolean associates = program.isAssociative(micro);
    return new Decoded(
        micro,
        nano,
        needsCoders,
        associates,
        nano.raises(Control.SEND),
        isScan(upc, micro, nano),
        states.apply(nano, associates));
  }

  private static boolean isScan(int upc, Microinstruction micro, Nanoword nano) {
    return nano.controls() == Control.SEEK.bit()
        && nano.access() == Nanoword.Access.NONE
        && nano.moveTo() == Register.NIL
        && micro.jump() == Microinstruction.Jump.GOTO
        && micro.target() == upc
        && micro.flag() == Flag.SEARCHING
        && micro.jumpWhen();
  }
}
