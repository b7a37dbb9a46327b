package dbmsim.configs.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import dbmsim.configs.report.page.Json;
import dbmsim.configs.report.page.Page;
import java.io.IOException;
import java.io.StringWriter;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/**
 * A run's page for a server to hand out. It has the data of a report and today's scripts, which ask
 * the server for the rest.
 *
 * @param policy the Content-Security-Policy to send with it
 */
public record LivePage(String html, String policy) {
  /** The page for the text of a report, unless that is damaged or lacks some of today's data. */
  public static Optional<LivePage> of(String report, Report.Subject subject) {
    return Page.dataOf(report)
        .flatMap(data -> live(data, subject))
        .map(data -> Page.served("run/run.html", data))
        .map(html -> new LivePage(html, Page.policyFor(html)));
  }

  /** Parses the data and writes it again, so that a report from elsewhere brings no code along. */
  private static Optional<String> live(String data, Report.Subject subject) {
    JsonFactory json = new JsonFactory();
    StringWriter text = new StringWriter();
    Set<String> found = new HashSet<>();
    try (JsonParser in = json.createParser(data);
        JsonGenerator out = json.createGenerator(text)) {
      in.nextToken();
      out.writeStartObject();
      out.writeBooleanField("live", true);
      out.writeFieldName("subject");
      out.writeRawValue(Json.compact(subject));
      for (String name = in.nextFieldName(); name != null; name = in.nextFieldName()) {
        in.nextToken();
        found.add(name);
        if (name.equals("live") || name.equals("subject")) {
          in.skipChildren();
        } else {
          out.writeFieldName(name);
          out.copyCurrentStructure(in);
        }
      }
      out.writeEndObject();
    } catch (IOException damaged) {
      return Optional.empty();
    }
    return found.containsAll(Report.dataNames()) ? Optional.of(text.toString()) : Optional.empty();
  }
}
