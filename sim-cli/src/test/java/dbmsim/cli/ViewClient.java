package dbmsim.cli;

import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.google.common.base.Splitter;
import com.google.common.base.Throwables;
import com.google.common.io.Closer;
import com.google.common.net.InetAddresses;
import com.google.common.primitives.Longs;
import dbmsim.cli.view.ViewServer;
import dbmsim.configs.inspect.live.LiveRun;
import dbmsim.configs.inspect.replay.Replay;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Asks a viewer's server in plain HTTP, so that a test can also ask wrongly. */
record ViewClient(URI url) {
  record Answer(int status, String head, String body) {}

  /** Starts a server for a run, which {@code closer} stops. */
  static ViewClient serve(Path folder, long cacheBytes, Closer closer) throws IOException {
    LiveRun run = new LiveRun(Replay.open(folder, note -> {}), cacheBytes, execution -> {});
    closer.register(run::close);
    ViewServer server = new ViewServer(0);
    closer.register(server::close);
    return new ViewClient(server.serve(run, Throwables::getStackTraceAsString));
  }

  /** {@code target} is a whole path. Without a {@code host}, the request has no such header. */
  Answer send(String method, String target, @Nullable String host) {
    try (Socket socket = new Socket(InetAddresses.forString(url.getHost()), url.getPort())) {
      String header = host == null ? "" : "Host: " + host + "\r\n";
      socket
          .getOutputStream()
          .write(
              (method + " " + target + " HTTP/1.1\r\n" + header + "Connection: close\r\n\r\n")
                  .getBytes(UTF_8));
      String text = new String(socket.getInputStream().readAllBytes(), UTF_8);
      List<String> halves = Splitter.on("\r\n\r\n").limit(2).splitToList(text);
      int status = Integer.parseInt(Splitter.on(' ').limit(3).splitToList(text).get(1));
      return new Answer(status, halves.get(0), halves.get(1));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Answer ask(String method, String request) {
    return send(method, url.getPath() + request, url.getAuthority());
  }

  /** The body of an answer that must have this status. */
  String get(String request, int status) {
    Answer answer = ask("GET", request);
    assertWithMessage("%s gave %s", request, answer.body()).that(answer.status()).isEqualTo(status);
    return answer.body();
  }

  String get(String request) {
    return get(request, 200);
  }

  /** Each value in the JSON of an answer, by its pointer, such as {@code /lines/0/text}. */
  Map<String, String> fields(String request) {
    Map<String, String> fields = new LinkedHashMap<>();
    try (JsonParser json = new JsonFactory().createParser(get(request))) {
      for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
        if (token.isScalarValue()) {
          fields.put(json.getParsingContext().pathAsPointer().toString(), json.getText());
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return fields;
  }

  /** A number at the top of an answer, unless it is null. */
  @Nullable Long number(String request, String name) {
    return Longs.tryParse(requireNonNull(fields(request).get("/" + name)));
  }

  /** Every signal's text in a cycle. */
  Map<String, String> values(long cycle) {
    Map<String, String> values = new LinkedHashMap<>();
    fields("api/values?cycle=" + cycle)
        .forEach(
            (pointer, text) -> {
              if (pointer.endsWith("/text")) {
                values.put(Splitter.on('/').splitToList(pointer).get(2), text);
              }
            });
    return values;
  }
}
