package dbmsim.cli;

import dbmsim.cli.view.ViewServer;
import dbmsim.configs.inspect.live.LiveRun;
import dbmsim.configs.inspect.replay.Replay;
import dbmsim.core.BadInputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;

/**
 * A command's showing of a run in the browser. It takes its port first, to fail before any work.
 */
final class Viewing implements AutoCloseable {
  private final PluginCommand command;
  private final ViewFlags flags;
  private final ViewServer server;

  Viewing(PluginCommand command, ViewFlags flags) {
    this.command = command;
    this.flags = flags;
    try {
      server = new ViewServer(flags.port());
    } catch (IOException e) {
      throw new BadInputException(
          "cannot listen on port %s: %s. Choose another with --port."
              .formatted(flags.port(), e.getMessage()),
          e);
    }
  }

  /** Serves the run in a folder until the process ends, or this thread is interrupted. */
  void show(Path folder) {
    try (LiveRun run = open(folder)) {
      URI url = server.serve(run, this::report);
      command.out().println(url);
      command.out().flush();
      command.note("Ctrl-C ends the viewer.");
      command.err().flush();
      if (!flags.noBrowser) {
        browse(url);
      }
      new CountDownLatch(1).await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    server.close();
  }

  private LiveRun open(Path folder) {
    try (ProgressLine progress = ProgressLine.on(command.err(), "replaying")) {
      Replay replay = Replay.openUntouched(folder, command.catalog(), progress::warn);
      return new LiveRun(replay, LiveRun.defaultCacheBytes(), progress);
    }
  }

  /** The terminal gets all that a failed command would print, and the page its first line. */
  private String report(Throwable failure) {
    StringWriter text = new StringWriter();
    Failures.report(failure, command.catalog(), new PrintWriter(text));
    command.err().print(text);
    command.err().flush();
    return text.toString().lines().findFirst().orElse("");
  }

  /** Java's own way to open a browser would load its window system. */
  private void browse(URI url) {
    String system = System.getProperty("os.name", "");
    List<String> opener =
        system.startsWith("Windows")
            ? List.of("rundll32", "url.dll,FileProtocolHandler", url.toString())
            : List.of(system.startsWith("Mac") ? "open" : "xdg-open", url.toString());
    try {
      new ProcessBuilder(opener)
          .redirectOutput(ProcessBuilder.Redirect.DISCARD)
          .redirectError(ProcessBuilder.Redirect.DISCARD)
          .start();
    } catch (IOException e) {
      command.note("cannot start " + opener.get(0) + ". Open the URL in a browser yourself.");
      command.err().flush();
    }
  }
}
