package dbmsim.devices.parts.dbcp.microcode;

/**
 * A word of the microcode ROM: which nanoword to carry out, and where to go next.
 *
 * @param nanoword an address in the nanocode ROM
 * @param jumpWhen the value of {@code flag} at which the jump is taken
 * @param line where the source file has it
 * @param listing its label and text, for traces
 */
public record Microinstruction(
    int nanoword, Jump jump, Flag flag, boolean jumpWhen, int target, int line, String listing) {
  /** The sequencing field. */
  public enum Jump {
    NONE,
    GOTO,
    CALL,
    RETURN,
    /** Ends the command. */
    DONE
  }
}
