package dbmsim.configs.inspect.follow;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Splitter;
import dbmsim.core.plan.Key;
import dbmsim.core.plan.Step;
import dbmsim.core.relation.Digits;
import java.util.ArrayList;
import java.util.List;

/**
 * How a user writes a key: as its fields' texts, with commas between them. NULL is the empty text.
 * In a key of several fields, a field's own commas and backslashes follow a backslash.
 */
final class KeyTexts {
  private KeyTexts() {}

  static String of(Key key, byte[] bytes, int record) {
    if (key.fields().size() == 1) {
      return key.fields().get(0).text(bytes, record);
    }
    return key.fields().stream()
        .map(field -> field.text(bytes, record).replace("\\", "\\\\").replace(",", "\\,"))
        .collect(joining(","));
  }

  /** The key as {@link #of} would give it: 007 is 7 where all operands have a number. */
  static String normal(String typed, List<Step.Operand> operands) {
    int count = operands.get(0).key().fields().size();
    List<String> fields = count == 1 ? List.of(typed) : split(typed);
    if (fields.size() != count) {
      return typed;
    }
    List<String> texts = new ArrayList<>();
    for (String field : fields) {
      boolean numeric =
          operands.stream().allMatch(o -> o.key().fields().get(texts.size()).type().isNumeric());
      texts.add(numeric ? Digits.parse(field.strip()).map(Digits::text).orElse(field) : field);
    }
    return String.join(",", texts);
  }

  /** Cuts at the commas that are not escaped. The escapes stay. */
  private static List<String> split(String typed) {
    List<String> fields = new ArrayList<>();
    String open = "";
    for (String piece : Splitter.on(',').split(typed)) {
      if (piece.replace("\\\\", "").endsWith("\\")) {
        open += piece + ",";
      } else {
        fields.add(open + piece);
        open = "";
      }
    }
    return fields;
  }
}
