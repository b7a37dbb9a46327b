package dbmsim.devices.parts.m68k;

/**
 * A device that answers the M68000 coprocessor protocol, with that protocol's registers and
 * response primitives.
 */
public interface CoprocessorInterface {
  /** The function code of CPU space, in which coprocessors live. */
  int CPU_SPACE = 7;

  /** Register offsets. */
  int RESPONSE = 0x00;

  int CONTROL = 0x02;
  int COMMAND = 0x0A;
  int CONDITION = 0x0E;
  int OPERAND = 0x10;

  /** Bit 15 of a response: the host is to read the response again. */
  int COME_AGAIN = 0x8000;

  /** The null primitives. */
  int FALSE = 0x0800;

  int TRUE = 0x0801;
  int IDLE = 0x0802;
  int RELEASE = 0x0900;

  /** The host is to start the instruction again. */
  int BUSY = 0xA400;

  /** Evaluate the effective address and transfer data; the low byte is the length. */
  int TRANSFER_IN = 0x9500;

  int TRANSFER_OUT = 0xB100;

  /** Exceptions: a command that the coprocessor lacks, and an access out of sequence. */
  int ILLEGAL_COMMAND = 0x1C0B;

  int PROTOCOL_VIOLATION = 0x1D0D;

  /** The address of a register of coprocessor {@code id}, from 1 to 7. */
  static int address(int id, int register) {
    return 0x20000 + id * 0x2000 + register;
  }

  /** The chip select. */
  boolean isSelected(int functionCode, int address);

  int read(int register);

  void write(int register, int value);
}
