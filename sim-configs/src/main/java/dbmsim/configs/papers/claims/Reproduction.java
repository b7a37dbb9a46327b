package dbmsim.configs.papers.claims;

import dbmsim.configs.report.page.Page;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;

/** Claims, simulated and judged. */
public final class Reproduction {
  /**
   * The findings that share a statement, with the different controls and reasons that they give.
   */
  public record Section(
      String source,
      String claim,
      List<List<String>> rows,
      List<String> controls,
      List<String> reasons) {}

  private record PageData(
      String summary,
      List<String> headings,
      List<Section> sections,
      List<Figures.Figure> figures) {}

  private final Lab lab = new Lab();
  private final List<Finding> findings;

  /** Simulates the claims, on all cores. */
  public Reproduction(List<Claim> claims) {
    Measures measures = Measures.in(lab);
    findings = Lab.inParallel(claims, claim -> claim.judge(measures.measure(claim.id())));
  }

  public List<Finding> findings() {
    return findings;
  }

  long count(Finding.Verdict verdict) {
    return findings.stream().filter(finding -> finding.verdict() == verdict).count();
  }

  /** How many values with this evidence are reproduced: "3 of 4". */
  String score(Evidence evidence) {
    List<Finding> all =
        findings.stream().filter(finding -> finding.evidence() == evidence).toList();
    return all.stream().filter(finding -> finding.verdict() == Finding.Verdict.REPRODUCED).count()
        + " of "
        + all.size();
  }

  /** What a prediction's control gives in its place. It shares the runs that are already made. */
  Finding underControl(Claim claim) {
    return claim.judge(Measures.in(lab.under(claim.control().orElseThrow())).measure(claim.id()));
  }

  /** The counts, as a line of text. */
  public String summary() {
    return "Predictions reproduced: "
        + score(Evidence.PREDICTION)
        + ". Fitted: "
        + score(Evidence.FITTED)
        + ". By construction: "
        + score(Evidence.CONSTRUCTION)
        + ". Known to differ: "
        + count(Finding.Verdict.DIFFERS)
        + ". Moved: "
        + count(Finding.Verdict.MOVED)
        + ".";
  }

  public List<Section> sections() {
    Map<String, List<Finding>> byClaim = new LinkedHashMap<>();
    findings.forEach(
        finding ->
            byClaim.computeIfAbsent(finding.claim(), claim -> new ArrayList<>()).add(finding));
    return byClaim.values().stream()
        .map(
            same ->
                new Section(
                    same.get(0).source(),
                    same.get(0).claim(),
                    same.stream().map(Finding::cells).toList(),
                    controls(same),
                    same.stream()
                        .flatMap(finding -> finding.reason().stream())
                        .distinct()
                        .toList()))
        .toList();
  }

  /** Each control, with the cells that it is for unless it is the only one. */
  private static List<String> controls(List<Finding> findings) {
    Map<String, List<String>> cells = new LinkedHashMap<>();
    for (Finding finding : findings) {
      String cell = finding.id().substring(finding.id().lastIndexOf('.') + 1);
      finding
          .control()
          .ifPresent(control -> cells.computeIfAbsent(control, key -> new ArrayList<>()).add(cell));
    }
    return cells.size() == 1
        ? List.copyOf(cells.keySet())
        : cells.entrySet().stream()
            .map(
                one ->
                    one.getKey() + " for " + String.join(", ", new LinkedHashSet<>(one.getValue())))
            .toList();
  }

  /** A page with the table and the papers' plots, whose further points it simulates. */
  public String page() {
    return Page.of(
        "claims/claims.html",
        new PageData(summary(), Finding.HEADINGS, sections(), new Figures(lab).of(findings)));
  }
}
