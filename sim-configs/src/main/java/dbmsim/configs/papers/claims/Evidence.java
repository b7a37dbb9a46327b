package dbmsim.configs.papers.claims;

import dbmsim.core.BadInputException;
import dbmsim.core.Suggestions;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** What it shows if our value agrees with a paper's. */
public enum Evidence {
  /** Nothing was chosen to make it agree, and a wrong machine or method does not. */
  PREDICTION,
  /** It rests on a generator or a constant that was chosen to fit the paper's values. */
  FITTED,
  /** It follows from what was put in, any random function gives it, or it agrees by chance. */
  CONSTRUCTION;

  static Evidence parse(String text) {
    List<String> names = Arrays.stream(values()).map(Evidence::text).toList();
    if (!names.contains(text)) {
      throw new BadInputException(
          "there is no evidence '" + text + "'. " + Suggestions.hint(text, names));
    }
    return values()[names.indexOf(text)];
  }

  String text() {
    return name().toLowerCase(Locale.ROOT);
  }
}
