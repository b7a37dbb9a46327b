package dbmsim.cli;

import com.google.common.collect.ImmutableList;
import dbmsim.configs.csv.CsvOptions;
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
      names = "--no-header",
      description = "The files have no header: their columns are column1, column2 and so on.")
  boolean noHeader;

  @Option(
      names = "--null-values",
      paramLabel = "TEXT",
      split = ",",
      description = "The texts that stand for NULL, such as NA, with commas between.")
  List<String> nullValues = new ArrayList<>();

  CsvOptions options() {
    CsvOptions auto = CsvOptions.AUTO;
    try {
      return new CsvOptions(
          encoding,
          separator,
          noHeader ? "none" : auto.header(),
          auto.decimalMark(),
          ImmutableList.copyOf(nullValues));
    } catch (ParameterException e) {
      throw new BadInputException("--" + e.getMessage(), e);
    }
  }
}
