package dbmsim.devices.parts.m68k;

import org.jspecify.annotations.Nullable;

/** An instruction that has been decoded. */
final class Instruction {
  final int address;

  /** The address after its last word. */
  final int end;

  final Step[] steps;
  final Accounts.Function function;

  /** Whether it only changes registers, provided that its operand is in the data cache. */
  final boolean isInward;

  /** Where the operand that it fetches lies, if in memory. */
  final @Nullable Address operand;

  final int operandSize;

  Instruction(int address, Decoding decoding, Step[] steps, Accounts.Function function) {
    this.address = address;
    this.steps = steps;
    this.function = function;
    end = decoding.end();
    isInward = decoding.isInward();
    Operand fetched = decoding.fetched();
    operand = fetched == null ? null : fetched.location();
    operandSize = fetched == null ? 0 : fetched.size();
  }
}
