package dbmsim.configs.input.csv;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Strings;
import com.google.common.collect.ImmutableList;
import dbmsim.configs.input.csv.CsvRows.Row;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where a file's table starts and what separates its cells.
 *
 * @param skippedLines the lines above the header, or above the first row if there is no header
 */
record Layout(Dialect dialect, char separator, long skippedLines) {
  private static final ImmutableList<Character> USUAL = ImmutableList.of(',', ';', '\t', '|');
  private static final Pattern EXCEL_HINT = Pattern.compile("(?i)\"?sep=([^\"])\"?[,;\t ]*");

  /** Tries each usual separator on the first rows, and takes the one that makes a table. */
  static Layout detect(CsvFile file, CsvText text, Dialect dialect, Consumer<String> warnings)
      throws IOException {
    String firstLine;
    try (BufferedReader reader = text.reader()) {
      firstLine = Strings.nullToEmpty(reader.readLine());
    }
    Matcher hint = EXCEL_HINT.matcher(firstLine);
    Optional<Character> hinted =
        hint.matches() ? Optional.of(hint.group(1).charAt(0)) : Optional.empty();
    int skipped = file.options().headerLine().map(n -> n - 1).orElse(hinted.isPresent() ? 1 : 0);
    List<Character> separators =
        file.options().separatorCharacter().or(() -> hinted).map(List::of).orElse(USUAL);
    List<Sample> samples = new ArrayList<>();
    for (char separator : separators) {
      if (!dialect.uses(separator)) {
        samples.add(Sample.take(file, text, new Layout(dialect, separator, skipped)));
      }
    }
    if (samples.isEmpty()) {
      throw file.error(
          1,
          "the separator (%s) cannot also be the quote, the escape or the start of a comment."
              .formatted(CsvOptions.nameOf(separators.get(0))));
    }
    Sample best = choose(file, samples);
    if (best.rows().isEmpty()) {
      return new Layout(dialect, best.separator(), skipped);
    }
    long headerLine = best.rows().get(best.header()).line();
    best.rows().subList(0, best.header()).stream()
        .flatMap(row -> row.cells().stream())
        .filter(cell -> !cell.isEmpty())
        .findFirst()
        .ifPresent(
            title ->
                warnings.accept(
                    ("%s: took line %s as the header and skipped the text above it ('%s'). If that"
                            + " is wrong, set %s to the header's line.")
                        .formatted(
                            file.path(),
                            headerLine,
                            CsvFile.excerpt(title),
                            file.option("header"))));
    if (file.options().hasHeader() && file.options().headerLine().isEmpty()) {
      HeaderDoubts.check(
          file,
          text,
          best.separator(),
          best.rows().subList(best.header(), best.rows().size()),
          warnings);
    }
    return new Layout(dialect, best.separator(), headerLine - 1);
  }

  private static Sample choose(CsvFile file, List<Sample> samples) {
    Comparator<Sample> better =
        Comparator.comparingDouble(Sample::agreement).reversed().thenComparingInt(Sample::header);
    List<Sample> tables = samples.stream().filter(s -> s.width() > 1).sorted(better).toList();
    if (tables.isEmpty()) {
      return samples.get(0);
    }
    Sample first = tables.get(0);
    List<Sample> tied = tables.stream().filter(s -> better.compare(s, first) == 0).toList();
    if (tied.size() == 1 || first.agreement() < 1) {
      return Collections.max(tied, Comparator.comparingInt(Sample::width));
    }
    // Cells often hold commas but seldom tabs, and a comma between digits is part of a number.
    for (Sample sample : tied) {
      if (sample.separator() == '\t'
          || (tied.size() == 2 && first.separator() == ',' && hasCommasOnlyInNumbers(sample))) {
        return sample;
      }
    }
    throw file.error(
        first.rows().get(first.header()).line(),
        "the separator could be %s. Set %s."
            .formatted(
                tied.stream().map(s -> CsvOptions.nameOf(s.separator())).collect(joining(" or ")),
                file.option("separator")));
  }

  private static boolean hasCommasOnlyInNumbers(Sample sample) {
    List<Row> data = sample.rows().subList(sample.header() + 1, sample.rows().size());
    return sample.separator() != ','
        && !data.isEmpty()
        && data.stream()
            .flatMap(row -> row.cells().stream())
            .allMatch(cell -> !cell.contains(",") || DecimalMark.COMMA.parse(cell).isPresent());
  }
}
