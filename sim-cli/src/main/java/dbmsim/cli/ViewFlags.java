package dbmsim.cli;

import dbmsim.core.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a command that serves a run. */
final class ViewFlags {
  private static final int LAST_PORT = 65_535;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port on 127.0.0.1 at which to serve the page. Default: any free one.")
  @Nullable Integer port;

  @Option(names = "--no-browser", description = "Print the page's URL, but open no browser.")
  boolean noBrowser;

  /** 0 stands for any. */
  int port() {
    if (port != null && (port < 0 || port > LAST_PORT)) {
      throw new BadInputException("--port: " + port + " is not from 0 to " + LAST_PORT + ".");
    }
    return port == null ? 0 : port;
  }

  void requireNone() {
    if (port != null || noBrowser) {
      throw new BadInputException((noBrowser ? "--no-browser" : "--port") + " needs --view.");
    }
  }
}
