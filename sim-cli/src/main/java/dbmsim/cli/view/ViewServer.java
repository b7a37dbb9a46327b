package dbmsim.cli.view;

import static java.net.HttpURLConnection.HTTP_BAD_METHOD;
import static java.net.HttpURLConnection.HTTP_BAD_REQUEST;
import static java.net.HttpURLConnection.HTTP_CONFLICT;
import static java.net.HttpURLConnection.HTTP_FORBIDDEN;
import static java.net.HttpURLConnection.HTTP_INTERNAL_ERROR;
import static java.net.HttpURLConnection.HTTP_NOT_FOUND;
import static java.net.HttpURLConnection.HTTP_OK;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Strings;
import com.google.common.net.InetAddresses;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dbmsim.configs.inspect.live.LiveRun;
import dbmsim.configs.report.page.Json;
import dbmsim.core.BadInputException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * Serves one run to the browser of the user who started it.
 *
 * <p>It listens on the loopback address alone. The token in its URL keeps out the computer's other
 * users and other sites' pages, and the check of {@code Host} a site whose name has been pointed at
 * this address. No request names a file.
 */
public final class ViewServer implements AutoCloseable {
  private static final String ADDRESS = "127.0.0.1";
  private static final int TOKEN_BYTES = 16;
  private static final String API = "api/";
  private static final String NO_CONTENT = "default-src 'none'; frame-ancestors 'none'";

  /** Any port will do, since a tunnel may lead here from another. */
  private static final Pattern LOCAL_HOST =
      Pattern.compile("(?i)(127\\.0\\.0\\.1|localhost)(:\\d+)?");

  private record Reply(int status, String type, String policy, String body) {
    static Reply json(int status, String body) {
      return new Reply(status, "application/json", NO_CONTENT, body);
    }

    static Reply error(int status, String message) {
      return json(status, Json.compact(Map.of("error", message)));
    }
  }

  private final HttpServer server;
  private final String root;
  private final ExecutorService threads =
      Executors.newCachedThreadPool(
          new ThreadFactoryBuilder().setDaemon(true).setNameFormat("dbmsim-view-%d").build());
  private boolean started;

  /**
   * Takes a port, or any free one for 0. Requests wait until there is a run to {@link #serve}.
   *
   * @throws IOException if the port cannot be had
   */
  public ViewServer(int port) throws IOException {
    // The JDK writes the head and the body apart, and TCP would hold the body back for 40 ms.
    System.setProperty("sun.net.httpserver.nodelay", "true");
    server = HttpServer.create(new InetSocketAddress(InetAddresses.forString(ADDRESS), port), 0);
    server.setExecutor(threads);
    byte[] token = new byte[TOKEN_BYTES];
    new SecureRandom().nextBytes(token);
    root = "/" + HexFormat.of().formatHex(token) + "/";
  }

  /**
   * Starts to answer, and gives the page's URL.
   *
   * @param failures reports a failure that is no mistake in the request, and words it for the page
   */
  public URI serve(LiveRun run, Function<Throwable, String> failures) {
    server.createContext(
        "/",
        exchange -> {
          try (exchange) {
            send(reply(exchange, run, failures), exchange);
          }
        });
    server.start();
    started = true;
    return URI.create("http://" + ADDRESS + ":" + server.getAddress().getPort() + root);
  }

  @Override
  public void close() {
    if (!started) {
      // The JDK frees the port in the thread that this starts.
      server.start();
    }
    server.stop(0);
    threads.shutdownNow();
  }

  private Reply reply(HttpExchange exchange, LiveRun run, Function<Throwable, String> failures) {
    List<String> hosts = exchange.getRequestHeaders().getOrDefault("Host", List.of());
    if (hosts.size() != 1 || !LOCAL_HOST.matcher(hosts.get(0)).matches()) {
      return Reply.error(HTTP_FORBIDDEN, "this server answers only as " + ADDRESS + ".");
    }
    String path = Strings.nullToEmpty(exchange.getRequestURI().getRawPath());
    byte[] given = Arrays.copyOf(path.getBytes(UTF_8), root.length());
    if (!MessageDigest.isEqual(root.getBytes(UTF_8), given)) {
      return Reply.error(HTTP_FORBIDDEN, "open the whole URL that 'dbmsim view' printed.");
    }
    try {
      return route(path.substring(root.length()), exchange, run);
    } catch (BadInputException mistake) {
      return Reply.error(HTTP_BAD_REQUEST, String.valueOf(mistake.getMessage()));
    } catch (CancellationException cancelled) {
      return Reply.error(HTTP_CONFLICT, "cancelled.");
    } catch (RuntimeException | Error failure) {
      return Reply.error(HTTP_INTERNAL_ERROR, failures.apply(failure));
    }
  }

  private static Reply route(String name, HttpExchange exchange, LiveRun run) {
    boolean cancels = name.equals(API + "cancel");
    String method = cancels ? "POST" : "GET";
    if (!exchange.getRequestMethod().equals(method)) {
      exchange.getResponseHeaders().set("Allow", method);
      return Reply.error(HTTP_BAD_METHOD, "this takes " + method + ".");
    } else if (cancels) {
      run.cancel();
      return Reply.json(HTTP_OK, "{}");
    } else if (name.isEmpty()) {
      return new Reply(HTTP_OK, "text/html", run.page().policy(), run.page().html());
    }
    Optional<String> answer =
        name.startsWith(API)
            ? new Api(run)
                .answer(name.substring(API.length()), new Arguments(exchange.getRequestURI()))
            : Optional.empty();
    return answer
        .map(json -> Reply.json(HTTP_OK, json))
        .orElseGet(() -> Reply.error(HTTP_NOT_FOUND, "there is nothing here."));
  }

  private static void send(Reply reply, HttpExchange exchange) throws IOException {
    Headers headers = exchange.getResponseHeaders();
    headers.set("Content-Type", reply.type() + "; charset=utf-8");
    headers.set("Content-Security-Policy", reply.policy());
    headers.set("X-Content-Type-Options", "nosniff");
    headers.set("Cross-Origin-Resource-Policy", "same-origin");
    headers.set("Referrer-Policy", "no-referrer");
    headers.set("Cache-Control", "no-store");
    if (exchange.getRequestMethod().equals("HEAD")) {
      exchange.sendResponseHeaders(reply.status(), -1);
    } else {
      byte[] body = reply.body().getBytes(UTF_8);
      exchange.sendResponseHeaders(reply.status(), body.length);
      exchange.getResponseBody().write(body);
    }
  }
}
