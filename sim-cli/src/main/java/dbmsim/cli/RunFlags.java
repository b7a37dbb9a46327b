package dbmsim.cli;

import com.google.common.collect.ImmutableList;
import dbmsim.configs.run.RunOptions;
import dbmsim.core.BadInputException;
import dbmsim.core.trace.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags behind {@link RunOptions}. One that is not given leaves a saved run's choice alone. */
final class RunFlags {
  @Option(
      names = "--trace",
      paramLabel = "WINDOW",
      description =
          "The cycles to trace: none, all, FROM:TO (TO is left out), or FROM:Nchanges (until N"
              + " cycles have had a change). Default: 0:20000changes.")
  @Nullable String trace;

  @Option(
      names = "--signals",
      paramLabel = "GLOB",
      split = ",",
      hideParamSyntax = true,
      description = "Trace only the signals or components that match, such as 'bus.*'. Repeatable.")
  List<String> signals = new ArrayList<>();

  @Option(
      names = "--max-cycles",
      paramLabel = "N",
      description = "Stop with exit code 4 if the run takes more cycles than this.")
  @Nullable String maxCycles;

  @Mixin final ExactCsvFlag exactCsv = new ExactCsvFlag();

  /** Checks the flags now, and gives what applies them. */
  UnaryOperator<RunOptions> overrides() {
    Optional<Window> window = parse("--trace", trace, Window::parse);
    Optional<Long> most = parse("--max-cycles", maxCycles, RunOptions::parseMaxCycles);
    return base -> {
      if (window.orElse(base.trace()).isEmpty() && !signals.isEmpty()) {
        throw new BadInputException("--signals: nothing is traced. Choose cycles with --trace.");
      }
      return new RunOptions(
          window.orElse(base.trace()),
          signals.isEmpty() ? base.signals() : ImmutableList.copyOf(signals),
          most.orElse(base.maxCycles()),
          exactCsv.or(base.exactCsv()));
    };
  }

  static <T> Optional<T> parse(String flag, @Nullable String text, Function<String, T> parser) {
    try {
      return Optional.ofNullable(text).map(parser);
    } catch (BadInputException e) {
      throw new BadInputException(flag + ": " + e.getMessage(), e);
    }
  }
}
