package dbmsim.configs.report.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.hash.Hashing;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.Optional;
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

  private static final Pattern POLICY =
      Pattern.compile("<meta http-equiv=\"Content-Security-Policy\"[^>]*>");
  private static final Pattern SCRIPT = Pattern.compile("(?s)<script>(.*?)</script>");
  private static final String DATA = "const DATA = ";

  private Page() {}

  /** The page for a template under {@code dbmsim/pages}, whose scripts find {@code DATA}. */
  public static String of(String template, Record data) {
    return fold(read("head.html") + read(template), Json.compact(data));
  }

  /** The same for data in JSON, less the page's own policy, which forbids it to ask a server. */
  public static String served(String template, String data) {
    return fold(POLICY.matcher(read("head.html")).replaceFirst("") + read(template), data);
  }

  /** The policy that lets a served page run its own scripts, ask its own server, and no more. */
  public static String policyFor(String page) {
    StringBuilder policy = new StringBuilder("default-src 'none'; script-src");
    for (Matcher script = SCRIPT.matcher(page); script.find(); ) {
      // A browser hashes a script after it has made all line ends alike.
      String text = script.group(1).replace("\r\n", "\n");
      byte[] hash = Hashing.sha256().hashString(text, UTF_8).asBytes();
      policy.append(" 'sha256-").append(Base64.getEncoder().encodeToString(hash)).append('\'');
    }
    return policy
        + "; style-src 'unsafe-inline'; img-src data:; connect-src 'self'; base-uri 'none';"
        + " form-action 'none'; frame-ancestors 'none'";
  }

  /** The JSON that a page was made with. */
  public static Optional<String> dataOf(String page) {
    return page.lines()
        .filter(line -> line.startsWith(DATA) && line.endsWith(";"))
        .map(line -> line.substring(DATA.length(), line.length() - 1))
        .findFirst();
  }

  private static String fold(String html, String data) {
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

  private static String script(String name, String data) {
    return switch (name) {
      case "d3.js" -> resource(D3);
      // Without "<", no text in the data can end the script.
      case "data.js" -> DATA + data.replace("<", "\\u003c") + ";\n";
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
