package dbmsim.configs.input.yaml;

import com.google.common.base.Strings;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import dbmsim.configs.input.io.Limits;
import dbmsim.configs.input.io.TextFiles;
import dbmsim.core.BadInputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/**
 * Builds nodes from the parser's events. Working from events keeps nesting and aliases bounded
 * while they are read, and gives every node its dotted key.
 */
final class Composer {
  /** Makes the origin of a key at a {@code line:column}. */
  interface Locator {
    Origin at(String position, String key);
  }

  private record Anchored(Node node, int values, int height) {}

  /** Where YAML looks for a space: in an indent, or after a key or a dash. */
  private static final Pattern NO_BREAK_SPACE = Pattern.compile("(?m)^ *+(?:-|[\\w.]++:)?\u00a0");

  private final String text;
  private final Locator locator;
  private final String rootKey;
  private final Iterator<Event> events;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private int values;
  private int deepest;

  Composer(String text, Locator locator, String rootKey) {
    this.text = text;
    this.locator = locator;
    this.rootKey = rootKey;
    // One buffer for the whole text, so that no refill can split a surrogate pair.
    LoadSettings settings = LoadSettings.builder().setBufferSize(text.length() + 1).build();
    this.events = new Parse(settings).parseString(text).iterator();
  }

  Node document() {
    try {
      return onlyDocument();
    } catch (MarkedYamlEngineException e) {
      throw noBreakSpace().orElseGet(() -> syntaxError(e));
    } catch (ReaderException e) {
      String position = TextFiles.position(text, Math.max(0, text.indexOf(e.getCodePoint())));
      throw locator
          .at(position, "")
          .error(
              String.format(
                  Locale.ROOT,
                  "the character U+%04X cannot appear in YAML. Is this a text file?",
                  e.getCodePoint()));
    } catch (YamlEngineException | NumberFormatException e) {
      throw locator.at("1:1", "").error("not valid YAML: " + e.getMessage());
    }
  }

  /**
   * Text copied from a web page often has these. They cannot be seen, and YAML fails further on.
   */
  private Optional<BadInputException> noBreakSpace() {
    Matcher found = NO_BREAK_SPACE.matcher(text);
    if (!found.find()) {
      return Optional.empty();
    }
    Origin place = locator.at(TextFiles.position(text, found.end() - 1), "");
    return Optional.of(place.error("this is a no-break space (U+00A0). YAML needs a plain one."));
  }

  private Node onlyDocument() {
    Node root = new Node.Scalar("", false, locator.at("1:1", rootKey));
    while (events.hasNext()) {
      if (events.next().getEventId() == Event.ID.DocumentStart) {
        Node next = node(events.next(), rootKey, 0);
        if (root.isNull()) {
          root = next;
        } else if (!next.isNull()) {
          throw next.origin().error("a second document starts here. Remove the '---' above it.");
        }
      }
    }
    return root;
  }

  private Node node(Event event, String key, int depth) {
    Origin origin = locator.at(position(event.getStartMark()), key);
    if (event instanceof AliasEvent alias) {
      Anchored anchored = anchors.get(alias.getAlias().getValue());
      if (anchored == null) {
        throw origin.keyError(
            "no finished anchor '&"
                + alias.getAlias().getValue()
                + "' comes before this alias. Quote text that starts with '*'.");
      }
      count(anchored.values(), depth + anchored.height(), origin);
      return anchored.node();
    }
    int valuesBefore = values;
    int deepestBefore = deepest;
    deepest = 0;
    count(1, depth, origin);
    Node node;
    if (event instanceof ScalarEvent scalar) {
      node = new Node.Scalar(scalar.getValue(), !scalar.isPlain(), origin);
    } else {
      node =
          event.getEventId() == Event.ID.SequenceStart
              ? sequence(origin, depth)
              : mapping(origin, depth);
    }
    Anchored anchored = new Anchored(node, values - valuesBefore, deepest - depth);
    ((NodeEvent) event).getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), anchored));
    deepest = Math.max(deepest, deepestBefore);
    return node;
  }

  private void count(int more, int depth, Origin origin) {
    values += more;
    deepest = Math.max(deepest, depth);
    if (depth > Limits.YAML_DEPTH) {
      throw origin.error("values are nested more than " + Limits.YAML_DEPTH + " deep.");
    }
    if (values > Limits.YAML_VALUES) {
      throw origin.error(
          "the document has more than " + Limits.YAML_VALUES + " values, aliases included.");
    }
  }

  private Node sequence(Origin origin, int depth) {
    List<Node> items = new ArrayList<>();
    for (Event e = events.next(); e.getEventId() != Event.ID.SequenceEnd; e = events.next()) {
      items.add(node(e, origin.child(Integer.toString(items.size())).key(), depth + 1));
    }
    return new Node.Sequence(ImmutableList.copyOf(items), origin);
  }

  private Node mapping(Origin origin, int depth) {
    Map<String, Node.Entry> entries = new LinkedHashMap<>();
    List<Node> merged = new ArrayList<>();
    for (Event e = events.next(); e.getEventId() != Event.ID.MappingEnd; e = events.next()) {
      Node.Scalar name = node(e, origin.key(), depth + 1).asScalar();
      if (name.text().equals("<<") && !name.quoted()) {
        merged.addAll(node(events.next(), origin.key(), depth + 1).asItems());
        continue;
      }
      Origin at = locator.at(position(e.getStartMark()), origin.child(name.text()).key());
      Node.Entry first = entries.get(name.text());
      if (first != null) {
        throw at.keyError(
            "the key is repeated; it was first set at " + first.key().origin() + ". Keep one.");
      }
      Node value = node(events.next(), at.key(), depth + 1);
      entries.put(
          name.text(), new Node.Entry(new Node.Scalar(name.text(), name.quoted(), at), value));
    }
    merged.forEach(source -> source.asMapping().byName().forEach(entries::putIfAbsent));
    return new Node.Mapping(ImmutableMap.copyOf(entries), origin);
  }

  private BadInputException syntaxError(MarkedYamlEngineException e) {
    Origin origin = locator.at(position(e.getProblemMark()), "");
    int line = e.getProblemMark().map(Mark::getLine).orElse(0);
    String written = text.lines().skip(line).findFirst().orElse("");
    String problem = String.valueOf(e.getProblem());
    if (written.matches(" *\t.*") || problem.contains("(TAB)")) {
      return origin.error("YAML cannot be indented or spaced with a tab. Use spaces.");
    }
    String context = Strings.nullToEmpty(e.getContext());
    String advice = "";
    if (context.contains("flow") || context.contains("quoted")) {
      advice = " Check the brackets and quotes from " + position(e.getContextMark()) + " on.";
    } else if (context.contains("block") || problem.contains("mapping values")) {
      advice = " Check the indentation, and quote text that holds ': ' or starts with a quote.";
    }
    return origin.error("not valid YAML: " + problem.strip() + "." + advice);
  }

  private static String position(Optional<Mark> mark) {
    return mark.map(m -> (m.getLine() + 1) + ":" + (m.getColumn() + 1)).orElse("1:1");
  }
}
