package dbmsim.devices.parts.dbcp;

import dbmsim.devices.parts.dbcp.microcode.Microinstruction;

/** The micro program counter and the stack of return addresses. */
final class NextAddressLogic {
  /** The depth to which calls nest. */
  static final int CALL_DEPTH = 4;

  private final int romWords;
  private final int[] returns = new int[CALL_DEPTH];
  private int depth;
  private int upc;

  NextAddressLogic(int romWords) {
    this.romWords = romWords;
  }

  int upc() {
    return upc;
  }

  void begin(int entry) {
    depth = 0;
    go(entry);
  }

  /**
   * Moves on from an instruction whose flag had the given value.
   *
   * @return false when the command has ended
   */
  boolean advance(Microinstruction instruction, boolean flag) {
    switch (flag == instruction.jumpWhen() ? instruction.jump() : Microinstruction.Jump.NONE) {
      case NONE -> go(upc + 1);
      case GOTO -> go(instruction.target());
      case CALL -> {
        if (depth == CALL_DEPTH) {
          throw new MicrocodeFault("stack overflow: calls nest more than " + CALL_DEPTH + " deep");
        }
        returns[depth++] = upc + 1;
        go(instruction.target());
      }
      case RETURN -> {
        if (depth == 0) {
          throw new MicrocodeFault("stack underflow: 'return' without a call");
        }
        go(returns[--depth]);
      }
      case DONE -> {
        return false;
      }
    }
    return true;
  }

  private void go(int address) {
    if (address >= romWords) {
      throw new MicrocodeFault("it runs past its last line without 'done'");
    }
    upc = address;
  }
}
