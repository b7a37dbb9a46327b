package dbmsim.devices.parts.dbcp.microcode;

/**
 * What the data path does in a microinstruction. Equal nanowords are stored once, which is the
 * point of having two levels.
 *
 * @param controls the raised lines, as {@link Control#bit}s
 * @param moveTo {@code NIL} when no register is moved
 * @param data the register that a read fills or a write stores
 * @param pointer the register that holds the address, when the place is {@code POINTER}
 */
public record Nanoword(
    int controls,
    Register moveTo,
    Register moveFrom,
    Access access,
    Register data,
    Place place,
    Register pointer) {
  /** The bus field. */
  public enum Access {
    NONE,
    READ,
    WRITE,
    /** The extractor reads until it has the next 16 characters of the key. */
    EXTRACT
  }

  /** Where a read or write goes. */
  public enum Place {
    POINTER,
    /** The head of the current side's bucket at the current coder's address. */
    HEAD,
    /** The heads of the buckets that the current HAC points to. */
    SOURCE_HEAD,
    TARGET_HEAD
  }

  public boolean raises(Control control) {
    return (controls & control.bit()) != 0;
  }
}
