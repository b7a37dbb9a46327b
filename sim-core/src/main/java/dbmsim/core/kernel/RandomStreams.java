package dbmsim.core.kernel;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import java.util.Random;

/** Gives each part its own random numbers, so that adding a part disturbs no other. */
public final class RandomStreams {
  private RandomStreams() {}

  /**
   * {@link Random}'s algorithm is fixed by its specification, so streams are the same on every JDK.
   */
  public static Random of(long seed, String path) {
    return new Random(
        Hashing.murmur3_128().newHasher().putLong(seed).putString(path, UTF_8).hash().asLong());
  }
}
