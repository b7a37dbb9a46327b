package dbmsim.configs.papers.survey;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Ascii;
import com.google.common.base.Strings;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import dbmsim.configs.input.generate.Generation;
import dbmsim.configs.input.generate.Names;
import dbmsim.core.kernel.RandomStreams;
import dbmsim.core.relation.Relation;
import dbmsim.devices.parts.hash.HashCoder;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Keys to hash. Each is at least as long as the key register, padded with spaces. */
public record KeySet(String name, String description, List<byte[]> keys) {
  private static final int KEYS = 1024;
  private static final int FAMILIES = 48;

  /** How often each different key occurs. */
  List<Integer> repeats() {
    return HashMultiset.create(Lists.transform(keys, ByteBuffer::wrap)).entrySet().stream()
        .map(Multiset.Entry::getCount)
        .sorted()
        .toList();
  }

  /** The survey's three sets, and one of evenly random digits beside its numeric set. */
  public static List<KeySet> generated(long seed) {
    return List.of(randomNames(seed), generalNames(seed), numbers(seed), uniformDigits(seed));
  }

  /** Stands in for the set that the survey calls RCN: names from a telephone book. */
  public static KeySet randomNames(long seed) {
    return of(
        "RCN",
        "randomly chosen names",
        people(seed).map(person -> person.get(1) + " " + person.get(0)));
  }

  /** The survey's GCN, in which dozens of groups of people share a surname. */
  public static KeySet generalNames(long seed) {
    List<List<String>> people = people(seed + 1).toList();
    return of(
        "GCN",
        "names in families",
        IntStream.range(0, people.size())
            .mapToObj(
                n ->
                    people.get(n % 2 == 0 ? n : n / 2 % FAMILIES).get(1)
                        + " "
                        + people.get(n).get(0)));
  }

  /**
   * The survey's RNS. It names no generator, and evenly random digits do not give its tables. Four
   * groups of four digits from this congruential generator, common in its day, do.
   */
  public static KeySet numbers(long seed) {
    Iterator<String> groups =
        LongStream.iterate(seed, x -> (25_173 * x + 13_849) & 0xFFFF)
            .skip(1)
            .mapToObj(x -> Strings.padStart(Long.toString(x % 10_000), 4, '0'))
            .iterator();
    return of(
        "RNS",
        "numbers from a 16-bit congruential generator",
        Stream.generate(() -> groups.next() + groups.next() + groups.next() + groups.next()));
  }

  public static KeySet uniformDigits(long seed) {
    Random random = RandomStreams.of(seed, "digits");
    return of(
        "digits",
        "evenly random digits",
        Stream.generate(
            () ->
                random
                    .ints(HashCoder.KEY_CHARACTERS, 0, 10)
                    .mapToObj(Integer::toString)
                    .collect(joining())));
  }

  /** Every cell of a column that is not empty, repeats included. */
  public static KeySet of(Relation relation, int column, String description) {
    List<byte[]> keys =
        IntStream.range(0, relation.size())
            .mapToObj(row -> relation.cell(row, column))
            .filter(cell -> !cell.isEmpty())
            .map(KeySet::padded)
            .toList();
    return new KeySet(relation.schema().column(column).name(), description, keys);
  }

  private static KeySet of(String name, String description, Stream<String> texts) {
    return new KeySet(
        name,
        description,
        texts
            .map(text -> Ascii.truncate(text, HashCoder.KEY_CHARACTERS, ""))
            .distinct()
            .limit(KEYS)
            .map(KeySet::padded)
            .toList());
  }

  /** Twice as many as needed, since some share a name. */
  private static Stream<List<String>> people(long seed) {
    Relation sorted = Names.of(2 * KEYS).generate(new Generation("people", BigDecimal.ONE, seed));
    List<List<String>> people = new ArrayList<>();
    IntStream.range(0, sorted.size()).forEach(row -> people.add(sorted.row(row)));
    Collections.shuffle(people, RandomStreams.of(seed, "people"));
    return people.stream();
  }

  private static byte[] padded(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    byte[] key = Arrays.copyOf(bytes, Math.max(bytes.length, HashCoder.KEY_CHARACTERS));
    Arrays.fill(key, bytes.length, key.length, (byte) ' ');
    return key;
  }
}
