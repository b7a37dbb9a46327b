package dbmsim.core.trace;

import com.google.common.base.Splitter;
import dbmsim.core.signal.Notation;
import dbmsim.core.signal.Probe;
import dbmsim.core.unit.Frequency;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The declarations that open a value change dump. They hold no date, so runs are repeatable. */
final class VcdHeader {
  private static final int CODE_CHARACTERS = '~' - '%' + 1;

  private VcdHeader() {}

  /** A signal's short code. It avoids {@code #} and {@code $}, which trip up simple readers. */
  static String code(int signal) {
    String last = Character.toString('%' + signal % CODE_CHARACTERS);
    return signal < CODE_CHARACTERS ? last : code(signal / CODE_CHARACTERS - 1) + last;
  }

  static String of(List<Probe> signals, Frequency clock, String timeUnit) {
    StringBuilder text = new StringBuilder();
    text.append("$comment\n  clock: ").append(clock.text()).append('\n');
    Level top = new Level();
    for (int i = 0; i < signals.size(); i++) {
      Probe signal = signals.get(i);
      top.declare(Splitter.on('.').splitToList(signal.name()), signal.width(), code(i));
      if (signal.notation() instanceof Notation.Named named) {
        text.append("  ").append(signal.name()).append(':');
        named.names().forEach((value, name) -> text.append("\n    " + value + " = " + name));
        text.append('\n');
      }
    }
    text.append("$end\n$timescale 1 ").append(timeUnit).append(" $end\n");
    top.appendTo(text);
    return text.append("$enddefinitions $end\n").toString();
  }

  /** One component's variables, and the components inside it. */
  private static final class Level {
    private final StringBuilder variables = new StringBuilder();
    private final Map<String, Level> children = new LinkedHashMap<>();

    void declare(List<String> path, int width, String code) {
      if (path.size() > 1) {
        children
            .computeIfAbsent(path.get(0), name -> new Level())
            .declare(path.subList(1, path.size()), width, code);
        return;
      }
      String range = width == 1 ? "" : " [" + (width - 1) + ":0]";
      variables.append("$var wire " + width + " " + code + " " + path.get(0) + range + " $end\n");
    }

    void appendTo(StringBuilder text) {
      text.append(variables);
      children.forEach(
          (name, child) -> {
            text.append("$scope module ").append(name).append(" $end\n");
            child.appendTo(text);
            text.append("$upscope $end\n");
          });
    }
  }
}
