package dbmsim.cli;

import com.google.common.collect.ImmutableList;
import dbmsim.configs.input.csv.CsvOptions;
import dbmsim.core.BadInputException;
import dbmsim.core.param.ParameterException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The flags that say how to read CSV files named on the command line. */
final class CsvFlags {
  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The CSV files' encoding, such as windows-1252. Default: detected.")
  String encoding = CsvOptions.AUTO.encoding();

  @Option(
      names = "--separator",
      paramLabel = "CHAR",
      description = "Between cells: comma, semicolon, tab, bar, or a character. Default: detected.")
  String separator = CsvOptions.AUTO.separator();

  @Option(
      names = "--header",
      paramLabel = "LINE",
      description = "The number of the header's line. Default: detected.")
  String header = CsvOptions.AUTO.header();

  @Option(
      names = "--no-header",
      description = "The files have no header: their columns are column1, column2 and so on.")
  boolean noHeader;

  @Option(
      names = "--null-values",
      paramLabel = "TEXT",
      split = ",",
      description = "The texts that stand for NULL, such as NA, with commas between.")
  List<String> nullValues = new ArrayList<>();

  @Option(
      names = "--quote",
      paramLabel = "CHAR",
      description = "Around cells: a character, or none. Default: detected.")
  String quote = CsvOptions.AUTO.quote();

  @Option(
      names = "--escape",
      paramLabel = "STYLE",
      description = "How a cell holds a quote: double or backslash. Default: detected.")
  String escape = CsvOptions.AUTO.escape();

  @Option(
      names = "--comment",
      paramLabel = "CHAR",
      description = "What starts a line to skip: a character, or none. Default: detected.")
  String comment = CsvOptions.AUTO.comment();

  @Option(
      names = "--short-rows",
      paramLabel = "ACTION",
      description = "For rows of too few cells: refuse (the default), or pad with NULLs.")
  CsvOptions.ShortRows shortRows = CsvOptions.AUTO.shortRows();

  CsvOptions options() {
    CsvOptions auto = CsvOptions.AUTO;
    if (noHeader && !header.equals(auto.header())) {
      throw new BadInputException("give either --header or --no-header, not both.");
    }
    try {
      return new CsvOptions(
          encoding,
          separator,
          noHeader ? "none" : header,
          auto.decimalMark(),
          ImmutableList.copyOf(nullValues),
          quote,
          escape,
          comment,
          shortRows);
    } catch (ParameterException e) {
      throw new BadInputException("--" + e.getMessage(), e);
    }
  }
}
