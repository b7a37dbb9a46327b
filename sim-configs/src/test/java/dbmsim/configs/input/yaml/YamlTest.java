package dbmsim.configs.input.yaml;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.collect.Lists;
import dbmsim.configs.input.io.Limits;
import dbmsim.core.BadInputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class YamlTest {
  @TempDir Path folder;

  private static String error(String text) {
    return assertThrows(BadInputException.class, () -> Yaml.parse(text, "m.yaml")).getMessage();
  }

  private Node read(byte[] bytes) throws IOException {
    return Yaml.read(Files.write(folder.resolve("m.yaml"), bytes));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-8,false",
    "UTF-16LE,true",
    "UTF-16LE,false",
    "UTF-16BE,true",
    "UTF-16BE,false"
  })
  void readsWhatEditorsSave(String charset, boolean mark) throws IOException {
    String text = (mark ? "\ufeff" : "") + "a: 1\r\nb:\r\n  c: Zoë 😀\r\n";
    Node c =
        read(text.getBytes(Charset.forName(charset)))
            .asMapping()
            .require("b")
            .asMapping()
            .require("c");
    assertThat(c.asText()).isEqualTo("Zoë 😀");
    assertThat(c.error("no").getMessage()).endsWith("m.yaml:3:6: b.c: no");
  }

  @Test
  void refusesOtherBytesAndHugeFiles() {
    byte[] latin = "a: 1\nb: Zoë\n".getBytes(Charset.forName("ISO-8859-1"));
    assertThat(assertThrows(BadInputException.class, () -> read(latin)))
        .hasMessageThat()
        .contains("m.yaml:2:6: this is not UTF-8");
    assertThat(assertThrows(BadInputException.class, () -> read(new byte[Limits.YAML_BYTES + 1])))
        .hasMessageThat()
        .contains("limit of 2 MiB");
  }

  @Test
  void ownKeysBeatMergedOnesAndEarlierMergesBeatLater() {
    Node root = Yaml.parse("a: &a {x: 1, y: 1}\nb: &b {y: 2, z: 2}\nc: {<<: [*a, *b], x: 3}", "m");
    assertThat(Yaml.writeInline(root.asMapping().require("c"))).isEqualTo("{x: 3, y: 1, z: 2}");
  }

  @Test
  void explainsMistakes() {
    assertThat(error("a:\n  b: 1\n  b: 2"))
        .isEqualTo(
            "m.yaml:3:3: a.b: the key is repeated; it was first set at m.yaml:2:3. Keep one.");
    assertThat(error("a:\n\tb: 1")).matches("m.yaml:2:\\d: .*tab. Use spaces.");
    assertThat(error("a: {b: 1\nc: 2")).contains("brackets and quotes from 1:4");
    assertThat(error("a: 1\n---\na: 2")).startsWith("m.yaml:3:1: a second document");
    assertThat(error("a: &a [*a]")).contains("no finished anchor '&a'");
    assertThat(error("a: 1\nb: \u0001")).startsWith("m.yaml:2:4: the character U+0001");
  }

  @Test
  void boundsNestingAndAliases() {
    assertThat(error("[".repeat(5000))).contains("nested more than");
    StringBuilder wide = new StringBuilder("a0: &a0 x\n");
    StringBuilder deep = new StringBuilder(wide);
    for (int i = 1; i < 200; i++) {
      wide.append("a%d: &a%d [*a%d, *a%d]\n".formatted(i, i, i - 1, i - 1));
      deep.append("a%d: &a%d [*a%d]\n".formatted(i, i, i - 1));
    }
    assertThat(error(wide.toString())).contains("aliases included");
    assertThat(error(deep.toString())).contains("nested more than");
  }

  @Test
  void anyTextRoundTrips() {
    Random random = new Random(1);
    for (int i = 0; i < 1000; i++) {
      Node node = randomNode(random, 3);
      for (String text : List.of(Yaml.write(node), Yaml.writeInline(node))) {
        assertWithMessage("%s", text).that(plain(Yaml.parse(text, "m"))).isEqualTo(plain(node));
      }
    }
  }

  @Test
  void damagedTextIsReadOrRefusedInOneLine() {
    Random random = new Random(2);
    for (int i = 0; i < 3000; i++) {
      StringBuilder text =
          new StringBuilder("a: &x {b: \"c\\u00e9\", d: [1, 2]}\ne:\n  - *x\n  - |\n    f\n");
      text.insert(random.nextInt(text.length()), randomText(random));
      try {
        Yaml.parse(text.toString(), "m");
      } catch (BadInputException e) {
        assertThat(e).hasMessageThat().matches("m:\\d+:\\d+: [^\n]*");
      }
    }
  }

  private static Object plain(Node node) {
    if (node instanceof Node.Mapping mapping) {
      return mapping.entries().stream().map(e -> Map.entry(e.name(), plain(e.value()))).toList();
    }
    return node instanceof Node.Sequence list
        ? list.items().stream().map(YamlTest::plain).toList()
        : node.asText();
  }

  private static Node randomNode(Random random, int depth) {
    int kind = depth == 0 ? 0 : random.nextInt(3);
    if (kind == 0) {
      return Node.Scalar.of(randomText(random));
    }
    Node.Mapping mapping = Node.Mapping.empty();
    for (int i = random.nextInt(4); i > 0; i--) {
      mapping = mapping.with(randomText(random), randomNode(random, depth - 1));
    }
    return kind == 1
        ? mapping
        : Node.Sequence.of(Lists.transform(mapping.entries(), Node.Entry::value));
  }

  private static String randomText(Random random) {
    List<String> pieces =
        new ArrayList<>(List.of("null", "<<", "---", "😀", "k".repeat(1100), "a", "b"));
    " \t\n\r\0:#-?,[]{}&*!|>'\"%@`\\~.1é\u0085\u00a0\u2028\ufeff"
        .chars()
        .forEach(c -> pieces.add(Character.toString(c)));
    return random
        .ints(random.nextInt(4), 0, pieces.size())
        .mapToObj(pieces::get)
        .collect(joining());
  }
}
