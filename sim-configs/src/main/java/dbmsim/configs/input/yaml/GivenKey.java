package dbmsim.configs.input.yaml;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A key to which a value was given, and whether that can matter.
 *
 * @param idle why it cannot; empty if it can
 */
public record GivenKey(Origin origin, String key, Optional<Idle> idle) {
  /**
   * Why a key cannot matter.
   *
   * @param cause what is so, such as "disk.model is constant"
   * @param remedy what would have to be so, such as "disk.model is geometry"
   */
  public record Idle(String cause, String remedy) {}

  /** A warning for each key that the user gave in vain. */
  public static ImmutableList<String> warnings(List<GivenKey> keys) {
    return keys.stream()
        .filter(given -> given.origin.isUsers())
        .flatMap(given -> given.idle.map(given::warning).stream())
        .collect(toImmutableList());
  }

  /** Leaves out the keys of a file that dbmsim saved, which lists more than anybody chose. */
  public static ImmutableList<GivenKey> notIn(Optional<Path> saved, List<GivenKey> keys) {
    return keys.stream()
        .filter(given -> saved.filter(given.origin::isIn).isEmpty())
        .collect(toImmutableList());
  }

  private String warning(Idle why) {
    return "%s: %s has no effect, because %s. It applies when %s."
        .formatted(origin, key, why.cause(), why.remedy());
  }
}
