package dbmsim.configs.report;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import dbmsim.configs.testing.Browser;
import dbmsim.core.machine.Cost;
import dbmsim.core.machine.Design;
import dbmsim.core.machine.Provision;
import dbmsim.core.model.State;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;

final class StudyReportTest {
  private static final String MARKUP = "<img src=x>";

  @TempDir Path folder;

  @Test
  void plotsEveryPointWithALinkToItsRun() throws IOException {
    Browser page = open();

    assertThat(page.texts("#scaling a")).hasSize(4);
    assertThat(page.texts("#scaling text"))
        .containsAtLeast("memory.modules, log scale", "simulated time (s), log scale", MARKUP);
    assertThat(page.texts("#times a title").get(0)).startsWith("grace, modules 1: 8 s");
    assertThat(page.find("#times a").getDomAttribute("href")).isEqualTo("a%20%231/report.html");
    assertThat(page.texts("#table tbody tr")).hasSize(4);
    assertThat(page.texts("img")).isEmpty();
    page.assertQuiet();
  }

  @Test
  void theFrontHoldsOnlyPointsThatNoneBeats() throws IOException {
    Browser page = open();

    // Of (gates, seconds) = (100, 8), (800, 1), (200, 9) and (400, 2), only the third is beaten.
    List<?> marks =
        (List<?>)
            page.script(
                "return [...document.querySelectorAll('#cost a path')]"
                    + ".map(mark => mark.transform.baseVal[0].matrix)"
                    + ".map(at => document.querySelector('#cost .steps')"
                    + ".isPointInStroke(new DOMPoint(at.e, at.f)))");
    assertThat(marks).containsExactly(true, true, false, true).inOrder();
  }

  @Test
  void aPlotIsSavedAsAnSvgDocument() throws Exception {
    Browser page = open();
    page.script("HTMLAnchorElement.prototype.click = function () { window.saved = this.href; }");
    page.find("#times button").click();

    String address = (String) page.script("return window.saved");
    String svg = URLDecoder.decode(address.substring(address.indexOf(',') + 1), UTF_8);
    Element root =
        DocumentBuilderFactory.newDefaultNSInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(svg.getBytes(UTF_8)))
            .getDocumentElement();
    assertThat(root.getNamespaceURI()).isEqualTo("http://www.w3.org/2000/svg");
    assertThat(root.getTextContent()).contains(MARKUP + ", modules 8");
  }

  @Test
  void showsWhatTheMachinesDoNotShare() throws IOException {
    assertThat(open().texts("#differences tr").subList(0, 3))
        .containsExactly("machinememory.modulesmemory", "grace11 MB", "grace88 MB")
        .inOrder();
  }

  @Test
  void aLogarithmicAxisHasDotsAndALinearOneBars() throws IOException {
    Browser page = open();
    assertThat(page.texts("#times a rect")).isNotEmpty();

    page.script("POINTS[0].seconds = 1000; drawPlots()");
    assertThat(page.texts("#times a rect")).isEmpty();
    assertThat(page.texts("#times a circle")).hasSize(4);
  }

  private Browser open() throws IOException {
    List<StudyReport.Entry> entries =
        List.of(
            entry("grace", 1, 100, 8),
            entry("grace", 8, 800, 1),
            entry(MARKUP, 1, 200, 9),
            entry(MARKUP, 8, 400, 2));
    StudyReport report =
        new StudyReport(
            MARKUP, MARKUP, List.of("memory.modules"), "grace", List.of(MARKUP), entries);
    return Browser.open(
        Files.writeString(folder.resolve("report.html"), report.page(Optional.empty())));
  }

  private static StudyReport.Entry entry(String machine, int modules, long gates, double seconds) {
    Usage disk = new Usage("disk", List.of(new Usage.Share("reading", State.Kind.BUSY, 10)));
    return new StudyReport.Entry(
        machine,
        "names",
        List.of(Integer.toString(modules)),
        seconds * 20e6,
        seconds,
        0,
        0.5,
        Optional.of(8 / seconds),
        Optional.of(0.25),
        Design.Place.DISK,
        Design.Place.MEMORY,
        new Provision(1, 0, 3_000_000, modules * 1_000_000L, "one"),
        Cost.ofGates(gates),
        Bottleneck.of(List.of(disk), 10),
        List.of("a #" + modules + "/report.html"));
  }
}
