package dbmsim.devices.parts.dbcp.microcode;

import com.google.common.base.Ascii;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import dbmsim.core.param.TextFile;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Assembles a microprogram. A line is one microinstruction: an optional label with a colon, then
 * fields separated by semicolons. {@code #} starts a comment.
 */
final class Assembler {
  private static final Pattern LABEL = Pattern.compile("\\s*([A-Za-z_]\\w*)\\s*:(.*)");

  private record Line(int number, String place, String text) {}

  private final TextFile file;
  private final List<Line> lines = new ArrayList<>();
  private final Map<String, Integer> labels = new LinkedHashMap<>();

  private Assembler(TextFile file) {
    this.file = file;
  }

  static Microprogram assemble(TextFile file) {
    Assembler assembler = new Assembler(file);
    assembler.placeLabels();
    return assembler.encode();
  }

  private void placeLabels() {
    List<String> source = file.text().lines().toList();
    String label = "";
    int labelLine = 1;
    for (int number = 1; number <= source.size(); number++) {
      String text = source.get(number - 1).replaceFirst("#.*", "");
      Matcher labelled = LABEL.matcher(text);
      if (labelled.matches()) {
        label = Ascii.toLowerCase(labelled.group(1));
        labelLine = number;
        if (labels.putIfAbsent(label, lines.size()) != null) {
          throw file.errorAt(number, "the label '" + label + "' is defined twice");
        }
        text = labelled.group(2);
      }
      if (!text.isBlank()) {
        if (lines.size() == Microprogram.MOST_WORDS) {
          throw file.errorAt(
              number, "the ROM holds only " + Microprogram.MOST_WORDS + " microinstructions");
        }
        int offset = lines.size() - labels.getOrDefault(label, 0);
        lines.add(
            new Line(
                number,
                offset == 0 ? label : label + "+" + offset,
                text.strip().replaceAll("\\s+", " ")));
      }
    }
    if (lines.isEmpty() || labels.containsValue(lines.size())) {
      throw file.errorAt(
          labelLine,
          labels.isEmpty()
              ? "there is no microinstruction"
              : "no microinstruction follows the label '" + label + "'");
    }
  }

  private Microprogram encode() {
    Map<Nanoword, Integer> nanoRom = new LinkedHashMap<>();
    ImmutableList.Builder<Microinstruction> microRom = ImmutableList.builder();
    for (Line line : lines) {
      FieldParser fields = new FieldParser(labels, cause -> file.errorAt(line.number(), cause));
      Splitter.on(';')
          .trimResults()
          .omitEmptyStrings()
          .split(Ascii.toLowerCase(line.text()))
          .forEach(fields::parse);
      int nanoword = nanoRom.computeIfAbsent(fields.nanoword(), unused -> nanoRom.size());
      microRom.add(
          fields.microinstruction(nanoword, line.number(), line.place() + ": " + line.text()));
    }
    return new Microprogram(
        file.name(),
        microRom.build(),
        ImmutableList.copyOf(nanoRom.keySet()),
        ImmutableMap.copyOf(labels));
  }
}
