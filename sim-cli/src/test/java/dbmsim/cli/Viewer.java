package dbmsim.cli;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import com.google.common.collect.Iterables;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The viewer, started in this process as a user starts it. */
final class Viewer {
  private Viewer() {}

  /** Runs a command until it serves, makes a visit, and sees that the command ends cleanly. */
  static void serving(Consumer<ViewClient> visit, Object... args) throws Exception {
    String[] words =
        Stream.concat(Stream.of(args), Stream.of("--no-browser"))
            .map(String::valueOf)
            .toArray(String[]::new);
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    FutureTask<Integer> command =
        new FutureTask<>(() -> Main.execute(words, new PrintWriter(out), new PrintWriter(err)));
    Thread thread = new Thread(command);
    thread.start();
    try {
      while (thread.isAlive() && !err.toString().contains("Ctrl-C")) {
        Thread.sleep(5);
      }
      List<String> lines = out.toString().lines().toList();
      assertWithMessage("%s", err).that(lines).isNotEmpty();
      String url = words[0].equals("view") ? lines.get(0) : Iterables.getLast(lines);
      assertThat(url).matches("http://127\\.0\\.0\\.1:\\d+/\\p{XDigit}{32}/");
      visit.accept(new ViewClient(URI.create(url)));
    } finally {
      thread.interrupt();
    }
    assertThat(command.get()).isEqualTo(0);
  }
}
