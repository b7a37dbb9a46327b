package dbmsim.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How long {@code dbmsim view} takes to answer, in the middle of a run of 1,100,000 tuples. */
final class Viewer {
  private static final int STEPS = 100;

  /** Between two steps, as of a user who holds a key down. */
  private static final long PAUSE_MILLIS = 30;

  private static final long PATIENCE_SECONDS = 120;

  private final URI page;

  private Viewer(URI page) {
    this.page = page;
  }

  static void measure(Rig rig) throws IOException, InterruptedException {
    for (String machine : List.of("himod", "grace")) {
      long cycles =
          rig.run("654m", machine + " wisconsin-abprime --set scale=100").statistics().cycles();
      long start = System.nanoTime();
      Process server =
          new ProcessBuilder(
                  rig.root().resolve("dbmsim").toString(),
                  "view",
                  rig.scratch().resolve("run").toString(),
                  "--no-browser")
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      try (BufferedReader out = server.inputReader(UTF_8)) {
        Viewer viewer = new Viewer(URI.create(requireNonNull(out.readLine(), "no URL")));
        viewer.get("");
        rig.print(
            "%s, %,d cycles: the page after %.1f s", machine, cycles, millisSince(start) / 1e3);
        viewer.stepRound(cycles / 2, rig);
      } finally {
        server.destroy();
        server.waitFor();
      }
    }
  }

  private void stepRound(long middle, Rig rig) throws IOException, InterruptedException {
    rig.print("  a jump to the middle: %.1f s", show(middle) / 1e3);
    long jumped = System.nanoTime();
    long runUp = number("api/cached", "from");

    // The trailing replay is at work meanwhile, as it is for a user who has just jumped.
    double[] within = new double[STEPS];
    long cycle = middle;
    for (int i = 0; i < STEPS; i++) {
      Thread.sleep(PAUSE_MILLIS);
      long start = System.nanoTime();
      String direction = i < STEPS / 2 ? "back" : "forward";
      cycle = number("api/step?unit=change&cycle=" + cycle + "&direction=" + direction, "cycle");
      show(cycle);
      within[i] = millisSince(start);
    }
    print("a step within the cached range", within, rig);

    while (number("api/cached", "from") == runUp && millisSince(jumped) < PATIENCE_SECONDS * 1e3) {
      Thread.sleep(PAUSE_MILLIS);
    }
    rig.print(
        "  cached before the cursor: %,d cycles at once, %,d after %.1f s",
        middle - runUp, middle - number("api/cached", "from"), millisSince(jumped) / 1e3);

    double[] past = new double[STEPS];
    for (int i = 0; i < STEPS; i++) {
      Thread.sleep(PAUSE_MILLIS);
      past[i] = show(Math.min(2 * middle, number("api/cached", "to")));
    }
    print("a step just past its end", past, rig);
    rig.print(
        "  a jump to just before it: %.1f s",
        show(Math.max(0, number("api/cached", "from") - 1)) / 1e3);
  }

  private static void print(String what, double[] millis, Rig rig) {
    Arrays.sort(millis);
    rig.print("  %s: median %.1f ms, worst %.1f ms", what, millis[STEPS / 2], millis[STEPS - 1]);
  }

  /** The milliseconds that it takes to get every signal's value. */
  private double show(long cycle) throws IOException {
    long start = System.nanoTime();
    get("api/values?cycle=" + cycle);
    return millisSince(start);
  }

  private long number(String request, String name) throws IOException {
    String answer = get(request);
    Matcher found = Pattern.compile("\"" + name + "\":(\\d+)").matcher(answer);
    if (!found.find()) {
      throw new IOException(request + " gave " + answer);
    }
    return Long.parseLong(found.group(1));
  }

  private String get(String request) throws IOException {
    try (InputStream in = page.resolve(request).toURL().openStream()) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  private static double millisSince(long nanoseconds) {
    return (System.nanoTime() - nanoseconds) / 1e6;
  }
}
