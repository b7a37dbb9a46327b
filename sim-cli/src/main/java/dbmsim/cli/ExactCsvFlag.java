package dbmsim.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag of every command that writes CSV. */
final class ExactCsvFlag {
  @Option(
      names = "--exact-csv",
      description = "Put no apostrophe before cells that a spreadsheet would run as formulas.")
  @Nullable Boolean exact;

  /** What the flag says, or {@code usual} if it is not given. */
  boolean or(boolean usual) {
    return exact == null ? usual : exact;
  }
}
