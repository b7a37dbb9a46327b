package dbmsim.cli.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Ascii;
import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import com.google.common.collect.Maps;
import com.google.common.primitives.Longs;
import dbmsim.core.BadInputException;
import java.net.URI;
import java.net.URLDecoder;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The query of a request's address. */
final class Arguments {
  private final Map<String, String> values = new HashMap<>();

  Arguments(URI address) {
    String query = Strings.nullToEmpty(address.getRawQuery());
    for (String pair : Splitter.on('&').omitEmptyStrings().split(query)) {
      List<String> halves = Splitter.on('=').limit(2).splitToList(pair);
      values.put(halves.get(0), URLDecoder.decode(halves.size() > 1 ? halves.get(1) : "", UTF_8));
    }
  }

  String text(String name) {
    String value = values.get(name);
    if (value == null) {
      throw new BadInputException("the request needs '" + name + "'.");
    }
    return value;
  }

  /** The items between commas; none if the argument is missing. */
  List<String> list(String name) {
    return Splitter.on(',').omitEmptyStrings().splitToList(values.getOrDefault(name, ""));
  }

  long number(String name) {
    return parsed(name, Longs.tryParse(text(name)), "a whole number");
  }

  long hexadecimal(String name) {
    return parsed(name, Longs.tryParse(text(name).replaceFirst("^0x", ""), 16), "hexadecimal");
  }

  <E extends Enum<E>> E choice(String name, Class<E> type) {
    Map<String, E> choices =
        Maps.uniqueIndex(EnumSet.allOf(type), choice -> Ascii.toLowerCase(choice.name()));
    return parsed(name, choices.get(text(name)), "one of " + String.join(", ", choices.keySet()));
  }

  private <T> T parsed(String name, @Nullable T value, String wanted) {
    if (value == null) {
      throw new BadInputException(name + ": '" + text(name) + "' is not " + wanted + ".");
    }
    return value;
  }
}
