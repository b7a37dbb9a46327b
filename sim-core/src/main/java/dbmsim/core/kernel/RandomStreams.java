package dbmsim.core.kernel;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import java.util.Random;

/**
 * Random numbers for made-up data and for the tables of hash coders. Each use names a stream of its
 * own, so that adding one disturbs no other. Nothing is drawn while a machine runs.
 */
public final class RandomStreams {
  private RandomStreams() {}

  /**
   * {@link Random}'s algorithm is fixed by its specification, so streams are the same on every JDK.
   */
  public static Random of(long seed, String name) {
    return new Random(
        Hashing.murmur3_128().newHasher().putLong(seed).putString(name, UTF_8).hash().asLong());
  }
}
