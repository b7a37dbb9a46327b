package dbmsim.devices.parts.dbcp;

/** What a command asks a back-end for: where its program begins, and the operands. */
public record Job(int opcode, int entry, int source, int target, int tables, int tuples) {
  /** The level at which the stack begins. */
  public int level() {
    return opcode == Commands.RESUME ? 1 : 0;
  }

  /** Whether the job only fills the first hash table, which the host then searches. */
  public boolean splits() {
    return opcode == Commands.SPLIT;
  }
}
