package dbmsim.configs.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import com.google.common.hash.Hashing;
import java.util.List;
import java.util.Locale;

/** Folder names that are readable, and safe in a shell and in a link. */
final class FolderNames {
  private static final int MOST_BYTES = 160;

  private FolderNames() {}

  static String of(List<String> parts) {
    String name = plain(parts);
    return name.getBytes(UTF_8).length > MOST_BYTES ? marked(parts) : name;
  }

  /** Names that differ even where a file system ignores case. */
  static List<String> distinct(List<List<String>> all) {
    Multiset<String> taken = HashMultiset.create(Lists.transform(all, FolderNames::folded));
    return all.stream()
        .map(parts -> taken.count(folded(parts)) > 1 ? marked(parts) : of(parts))
        .toList();
  }

  private static String folded(List<String> parts) {
    return of(parts).toLowerCase(Locale.ROOT);
  }

  private static String plain(List<String> parts) {
    return String.join("_", parts).replaceAll("[^\\p{L}\\p{M}\\p{N}._=-]+", "-");
  }

  private static String marked(List<String> parts) {
    String name = plain(parts);
    while (name.getBytes(UTF_8).length > MOST_BYTES) {
      name = name.substring(0, name.offsetByCodePoints(name.length(), -1));
    }
    String digest = Hashing.sha256().hashString(String.join("\0", parts), UTF_8).toString();
    return name + "_" + digest.substring(0, 12);
  }
}
