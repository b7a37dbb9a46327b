package dbmsim.devices.parts.m68k;

/** An instruction that has been decoded. */
final class Instruction {
  final int address;

  /** The address after its last word. */
  final int end;

  final Step[] steps;
  final Accounts.Function function;

  Instruction(int address, int end, Step[] steps, Accounts.Function function) {
    this.address = address;
    this.end = end;
    this.steps = steps;
    this.function = function;
  }
}
