package dbmsim.configs.report.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Folds an HTML template, its styles, its scripts and its data into one file that needs no network.
 * The data is the only place for users' text, and scripts show it as text.
 */
public final class Page {
  /** How every page begins, which marks it as one that dbmsim may replace. */
  public static final String MARK = "<!DOCTYPE html>\n<!-- A dbmsim page. -->\n";

  private static final String D3 = "META-INF/resources/webjars/d3/7.9.0/dist/d3.min.js";
  private static final Pattern REFERENCE =
      Pattern.compile("<link rel=\"stylesheet\" href=\"(.+?)\">|<script src=\"(.+?)\"></script>");

  private Page() {}

  /** The page for a template under {@code dbmsim/pages}, whose scripts find {@code DATA}. */
  public static String of(String template, Record data) {
    String html = read("head.html") + read(template);
    StringBuilder page = new StringBuilder(MARK);
    Matcher reference = REFERENCE.matcher(html);
    int copied = 0;
    while (reference.find()) {
      page.append(html, copied, reference.start());
      copied = reference.end();
      if (reference.group(1) != null) {
        page.append("<style>\n").append(read(reference.group(1))).append("</style>");
      } else {
        page.append("<script>\n").append(script(reference.group(2), data)).append("</script>");
      }
    }
    return page.append(html, copied, html.length()).toString();
  }

  private static String script(String name, Record data) {
    return switch (name) {
      case "d3.js" -> resource(D3);
      // Without "<", no text in the data can end the script.
      case "data.js" -> "const DATA = " + Json.compact(data).replace("<", "\\u003c") + ";\n";
      default -> read(name);
    };
  }

  private static String read(String name) {
    return resource("dbmsim/pages/" + name);
  }

  private static String resource(String path) {
    try (InputStream in = Page.class.getResourceAsStream("/" + path)) {
      return new String(requireNonNull(in, path).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
