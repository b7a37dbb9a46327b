package dbmsim.configs.testing;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A value change dump as tests see it.
 *
 * @param signals each signal's values by time, under its dotted name
 */
public record Vcd(Map<String, TreeMap<Long, BigInteger>> signals) {
  public static Vcd read(Path file) throws IOException {
    return parse(Files.readString(file));
  }

  public static Vcd parse(String text) {
    Map<String, TreeMap<Long, BigInteger>> byName = new TreeMap<>();
    Map<String, TreeMap<Long, BigInteger>> byCode = new HashMap<>();
    Deque<String> scopes = new ArrayDeque<>();
    Iterator<String> words =
        Splitter.on(CharMatcher.whitespace()).omitEmptyStrings().split(text).iterator();
    long now = 0;
    while (words.hasNext()) {
      String word = words.next();
      switch (word) {
        case "$scope" -> scopes.addLast(body(words).get(1));
        case "$upscope" -> scopes.removeLast();
        case "$var" -> {
          List<String> body = body(words);
          byName.put(
              String.join(".", scopes) + "." + body.get(3),
              byCode.computeIfAbsent(body.get(2), code -> new TreeMap<>()));
        }
        case "$comment", "$date", "$timescale", "$version" -> body(words);
        case "$enddefinitions", "$dumpvars", "$end" -> {}
        default -> {
          if (word.startsWith("#")) {
            now = Long.parseLong(word.substring(1));
          } else if (word.startsWith("b")) {
            byCode.get(words.next()).put(now, new BigInteger(word.substring(1), 2));
          } else {
            byCode.get(word.substring(1)).put(now, new BigInteger(word.substring(0, 1), 2));
          }
        }
      }
    }
    return new Vcd(byName);
  }

  public BigInteger valueAt(String signal, long time) {
    return signals.get(signal).floorEntry(time).getValue();
  }

  private static List<String> body(Iterator<String> words) {
    return Stream.generate(words::next).takeWhile(word -> !word.equals("$end")).toList();
  }
}
