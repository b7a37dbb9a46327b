package dbmsim.cli;

import com.google.common.base.Ascii;
import com.google.common.base.Suppliers;
import com.google.common.io.MoreFiles;
import com.google.common.math.LongMath;
import dbmsim.configs.input.io.AtomicFile;
import dbmsim.configs.inspect.replay.Export;
import dbmsim.configs.inspect.replay.Replay;
import dbmsim.configs.inspect.replay.StoredRun;
import dbmsim.configs.inspect.replay.TraceFormat;
import dbmsim.core.BadInputException;
import dbmsim.core.Suggestions;
import dbmsim.core.trace.Window;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code dbmsim trace show}: a window of a saved run, by replaying it. */
@Command(
    name = "show",
    description = "Replay a saved run and show what its signals did.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  dbmsim trace show DIR --cycles 5000:5100 --signals 'bus.*'",
      "  dbmsim trace show DIR --when 'dbcp0.sp == 1 and dbcp0.upc == conquer'",
      "  dbmsim trace show DIR --cycles all --format perfetto --out trace.json"
    })
final class TraceShowCommand extends PluginCommand implements Callable<Integer> {
  private static final long BEFORE = 10;
  private static final long AFTER = 100;

  @Parameters(paramLabel = "DIR", description = "The folder of a finished or stalled run.")
  Path folder = Path.of("");

  @Option(
      names = "--cycles",
      paramLabel = "FROM:TO",
      description =
          "The window (TO is left out), or all. With --when, where to look. Default: the window"
              + " that the run traced, and only its beginning for a table.")
  @Nullable String cycles;

  @Option(
      names = "--when",
      paramLabel = "CONDITION",
      description =
          "Open the window where SIGNAL == VALUE first holds; also != < <= > >=, with and, or and"
              + " not. A value is a number, a state, a microcode label, a function or a quoted"
              + " key.")
  @Nullable String when;

  @Option(
      names = "--before",
      paramLabel = "N",
      description = "The cycles to show before the condition holds. Default: " + BEFORE + ".")
  @Nullable Long before;

  @Option(
      names = "--after",
      paramLabel = "N",
      description = "The cycles to show after that. Default: " + AFTER + ".")
  @Nullable Long after;

  @Option(
      names = "--signals",
      paramLabel = "GLOB",
      split = ",",
      hideParamSyntax = true,
      description = "Show only the signals or components that match, such as 'bus.*'. Repeatable.")
  List<String> signals = new ArrayList<>();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "table, csv, vcd, perfetto or html. Default: what --out's suffix says, or table.")
  @Nullable String format;

  @Option(names = "--out", paramLabel = "FILE", description = "Write to a file.")
  @Nullable Path file;

  @Mixin final ExactCsvFlag exactCsv = new ExactCsvFlag();

  @Override
  public Integer call() throws IOException {
    TraceFormat chosen = chosenFormat();
    Optional<Window> range = RunFlags.parse("--cycles", cycles, TraceShowCommand::parseCycles);
    checkMargin("--before", before);
    checkMargin("--after", after);
    Replay run = Replay.open(folder, catalog(), this::note);
    Export export = file == null ? null : new Export(file, run);
    Supplier<Window> wanted =
        Suppliers.memoize(
            () -> window(run, chosen, range.map(given -> run.inCycles(given, signals))));
    Optional<StoredRun> stored = run.ifCorrected(wanted);
    if (stored.isPresent()) {
      if (when != null) {
        throw stored.get().refusal("--when needs a replay");
      }
      write(
          export,
          out ->
              stored
                  .get()
                  .show(range.orElse(Window.ALL), signals, chosen, exactCsv.or(false), out));
      return ExitCode.DONE;
    }
    Window window = wanted.get();
    boolean whole =
        write(export, out -> run.show(window, signals, chosen, exactCsv.or(false), out));
    if (whole && range.isEmpty() && when == null && !window.equals(Window.ALL)) {
      note("these are cycles " + window + ". Choose others with --cycles or --when.");
    }
    return ExitCode.DONE;
  }

  /** Gives false if the reader of standard output has left before the end. */
  private boolean write(@Nullable Export export, AtomicFile.Content content) throws IOException {
    try {
      if (export == null) {
        content.writeTo(new TextOutput(out()));
      } else {
        export.write(content);
      }
      return true;
    } catch (TextOutput.ClosedException e) {
      return false;
    }
  }

  private Window window(Replay run, TraceFormat chosen, Optional<Window> range) {
    String condition = when;
    if (condition == null) {
      return range.orElseGet(() -> run.defaultWindow(chosen, signals));
    }
    run.requireSignals(signals);
    Window within = range.orElse(Window.ALL);
    long cycle = run.find(condition, within);
    note("the condition first holds in cycle " + cycle + ".");
    return new Window(
        Math.max(within.from(), cycle - Objects.requireNonNullElse(before, BEFORE)),
        Math.min(
            within.to(),
            LongMath.saturatedAdd(cycle + 1, Objects.requireNonNullElse(after, AFTER))));
  }

  private TraceFormat chosenFormat() {
    if (format == null) {
      return switch (file == null ? "" : Ascii.toLowerCase(MoreFiles.getFileExtension(file))) {
        case "csv" -> TraceFormat.CSV;
        case "vcd" -> TraceFormat.VCD;
        case "json" -> TraceFormat.PERFETTO;
        case "html" -> TraceFormat.HTML;
        default -> TraceFormat.TABLE;
      };
    }
    List<String> names =
        Arrays.stream(TraceFormat.values()).map(known -> Ascii.toLowerCase(known.name())).toList();
    if (!names.contains(Ascii.toLowerCase(format))) {
      throw new BadInputException(
          "--format: there is no format '" + format + "'. " + Suggestions.hint(format, names));
    }
    return TraceFormat.valueOf(Ascii.toUpperCase(format));
  }

  private static Window parseCycles(String text) {
    Window window = Window.parse(text);
    if (window.isEmpty()) {
      throw new BadInputException("there is nothing to show. Write FROM:TO or all.");
    }
    return window;
  }

  private void checkMargin(String flag, @Nullable Long margin) {
    if (margin != null && when == null) {
      throw new BadInputException(flag + " needs --when.");
    } else if (margin != null && margin < 0) {
      throw new BadInputException(flag + ": the number of cycles cannot be negative.");
    }
  }
}
