package dbmsim.devices.parts.watch;

import java.nio.ByteBuffer;

/** A memory, as a watch may read it without taking time. */
public interface Words {
  boolean answers(int address);

  /** Reads an aligned long word. */
  int read(int address);

  /** The bytes at an aligned address, or none if memory does not answer for them all. */
  default byte[] bytes(long address, int bytes) {
    ByteBuffer copy = ByteBuffer.allocate(bytes);
    for (int done = 0; done < bytes; done += Integer.BYTES) {
      if (address % Integer.BYTES != 0 || !answers((int) address + done)) {
        return new byte[0];
      }
      copy.putInt(done, read((int) address + done));
    }
    return copy.array();
  }
}
