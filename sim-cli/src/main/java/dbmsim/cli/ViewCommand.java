package dbmsim.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code dbmsim view}: any cycle of a saved run, in the browser. */
@Command(
    name = "view",
    description = "Step through a saved run in the browser.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {"  dbmsim view DIR", "  dbmsim view DIR --port 8080 --no-browser"})
final class ViewCommand extends PluginCommand implements Callable<Integer> {
  @Parameters(paramLabel = "DIR", description = "The folder of a finished or stalled run.")
  Path folder = Path.of("");

  @Mixin final ViewFlags flags = new ViewFlags();

  @Override
  public Integer call() {
    try (Viewing viewing = new Viewing(this, flags)) {
      viewing.show(folder);
    }
    return ExitCode.DONE;
  }
}
