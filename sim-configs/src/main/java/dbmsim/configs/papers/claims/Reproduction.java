package dbmsim.configs.papers.claims;

import dbmsim.configs.report.page.Page;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Claims, simulated and judged. */
public final class Reproduction {
  /** The findings that share a statement, with the different reasons that they give. */
  public record Section(
      String source, String claim, List<List<String>> rows, List<String> reasons) {}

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

  public long count(Finding.Verdict verdict) {
    return findings.stream().filter(finding -> finding.verdict() == verdict).count();
  }

  /** The count of each verdict, as a sentence. */
  public String summary() {
    return "Reproduced: "
        + count(Finding.Verdict.REPRODUCED)
        + " of "
        + findings.size()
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
                    same.stream()
                        .flatMap(finding -> finding.reason().stream())
                        .distinct()
                        .toList()))
        .toList();
  }

  /** A page with the table and the papers' plots, whose further points it simulates. */
  public String page() {
    return Page.of(
        "claims/claims.html",
        new PageData(summary(), Finding.HEADINGS, sections(), new Figures(lab).of(findings)));
  }
}
