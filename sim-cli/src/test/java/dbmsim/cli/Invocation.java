package dbmsim.cli;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** One command line, run in this process, with all that it printed. */
record Invocation(int code, String out, String err) {
  static Invocation dbmsim(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
    int code = Main.execute(words, new PrintWriter(out), new PrintWriter(err));
    return new Invocation(code, out.toString(), err.toString());
  }

  Invocation expect(int expected) {
    assertWithMessage("exit code, after: %s", err).that(code).isEqualTo(expected);
    return this;
  }

  /** The message of a command that must have been refused in one line. */
  String refusal() {
    expect(ExitCode.BAD_INPUT);
    assertThat(out).isEmpty();
    assertThat(err.lines().toList()).hasSize(1);
    return err.strip();
  }
}
