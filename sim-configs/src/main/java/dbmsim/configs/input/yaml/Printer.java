package dbmsim.configs.input.yaml;

import static java.util.stream.Collectors.joining;

import java.util.HexFormat;
import java.util.regex.Pattern;

/** Writes nodes as YAML: mappings in block style, and quotes wherever text could be misread. */
final class Printer {
  private static final Pattern PLAIN = Pattern.compile("(?:[\\w/]|-\\d)[\\w/.+()<>=' -]*(?<! )|~");

  /** YAML wants a longer key announced by a question mark. */
  private static final int LONGEST_SIMPLE_KEY = 1000;

  private Printer() {}

  static String document(Node node) {
    StringBuilder out = new StringBuilder();
    if (isBlock(node)) {
      block(node, "", "", out);
    } else {
      out.append(inline(node)).append('\n');
    }
    return out.toString();
  }

  static String inline(Node node) {
    if (node instanceof Node.Mapping mapping) {
      return mapping.entries().stream()
          .map(entry -> key(entry, "") + ": " + inline(entry.value()))
          .collect(joining(", ", "{", "}"));
    }
    if (node instanceof Node.Sequence sequence) {
      return sequence.items().stream().map(Printer::inline).collect(joining(", ", "[", "]"));
    }
    Node.Scalar scalar = node.asScalar();
    if (scalar.isNull() && scalar.text().isEmpty()) {
      return "null";
    }
    return !scalar.quoted() && PLAIN.matcher(scalar.text()).matches()
        ? scalar.text()
        : quote(scalar.text());
  }

  private static boolean isBlock(Node node) {
    return node instanceof Node.Mapping mapping
        ? !mapping.keys().isEmpty()
        : node.asItems().stream().anyMatch(item -> !(item instanceof Node.Scalar));
  }

  /** The first line starts with {@code first}, which may hold a list's dash. */
  private static void block(Node node, String first, String indent, StringBuilder out) {
    String start = first;
    if (node instanceof Node.Mapping mapping) {
      for (Node.Entry entry : mapping.entries()) {
        out.append(start).append(key(entry, "\n" + indent)).append(':');
        if (isBlock(entry.value())) {
          block(entry.value(), "\n" + indent + "  ", indent + "  ", out);
        } else {
          out.append(' ').append(inline(entry.value())).append('\n');
        }
        start = indent;
      }
      return;
    }
    for (Node item : node.asItems()) {
      if (isBlock(item)) {
        block(item, start + "- ", indent + "  ", out);
      } else {
        out.append(start).append("- ").append(inline(item)).append('\n');
      }
      start = indent;
    }
  }

  private static String key(Node.Entry entry, String afterLongKey) {
    String text = inline(Node.Scalar.of(entry.name()));
    return text.length() > LONGEST_SIMPLE_KEY ? "? " + text + afterLongKey : text;
  }

  private static String quote(String text) {
    StringBuilder out = new StringBuilder("\"");
    text.codePoints()
        .forEach(
            c -> {
              if (c == '"' || c == '\\') {
                out.append('\\').appendCodePoint(c);
              } else if (isPrintable(c)) {
                out.appendCodePoint(c);
              } else {
                out.append(c == '\n' ? "\\n" : "\\u" + HexFormat.of().toHexDigits((char) c));
              }
            });
    return out.append('"').toString();
  }

  private static boolean isPrintable(int c) {
    boolean lineBreak = c == 0x2028 || c == 0x2029;
    boolean reserved = (c >= 0xd800 && c <= 0xdfff) || c == 0xfeff || c == 0xfffe || c == 0xffff;
    return !Character.isISOControl(c) && !lineBreak && !reserved;
  }
}
