package dbmsim.core.param;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The bytes of a file that a parameter names, already read. */
public final class BinaryFile {
  private final String name;
  private final byte[] bytes;

  public BinaryFile(String name, byte[] bytes) {
    this.name = name;
    this.bytes = bytes.clone();
  }

  /** How to refer to the file in errors. */
  public String name() {
    return name;
  }

  public byte[] bytes() {
    return bytes.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof BinaryFile file
        && name.equals(file.name)
        && Arrays.equals(bytes, file.bytes);
  }

  @Override
  public int hashCode() {
    return 31 * name.hashCode() + Arrays.hashCode(bytes);
  }

  @Override
  public String toString() {
    return name;
  }
}
