package dbmsim.cli;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Joiner;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import dbmsim.configs.papers.survey.Ranking;
import dbmsim.configs.papers.survey.Score;
import dbmsim.core.trace.ValueText;
import dbmsim.devices.parts.hash.SurveyMethod;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The ranking of hash coders, for the terminal. */
final class HashesTable {
  private HashesTable() {}

  static void print(PrintWriter out, Ranking ranking) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        row(
            "method",
            Lists.transform(ranking.sets(), set -> ValueText.printable(set.name()) + " "),
            "cycles ",
            "gates ",
            "stuck bits"));
    rows.add(
        row(
            "a random function",
            Lists.transform(
                ranking.rows().get(0),
                score -> number(score.expectedLow()) + "-" + number(score.expectedHigh()) + " "),
            "",
            "",
            ""));
    for (List<Score> scores : ranking.rows()) {
      Score first = scores.get(0);
      rows.add(
          row(
              first.method(),
              Lists.transform(scores, score -> number(score.msd()) + (score.isPoor() ? "!" : " ")),
              first.cycles() + (first.derived() == SurveyMethod.Derived.BOTH ? " " : "q"),
              first.gates() + (first.derived() == SurveyMethod.Derived.NEITHER ? "q" : " "),
              stuck(scores)));
    }
    int last = rows.get(0).size() - 1;
    out.println("Mean square deviation over 256 buckets, the most even first");
    Columns.align(rows, column -> column > 0 && column < last).forEach(out::println);
    out.println();
    for (Ranking.KeySetSummary set : ranking.sets()) {
      out.println(
          ValueText.printable(
              String.format(
                  Locale.ROOT,
                  "%s: %,d keys%s, %s.",
                  set.name(),
                  set.keys(),
                  set.distinct() < set.keys()
                      ? String.format(Locale.ROOT, " (%,d different)", set.distinct())
                      : "",
                  set.description())));
    }
    out.println(
        "! is worse than a random function does 99 times in 100. Within its range, the order is"
            + " chance.");
    out.println(
        "q is quoted from the survey's Table 1. The other figures come from the modelled circuit.");
  }

  private static List<String> row(String method, List<String> sets, String... rest) {
    return ImmutableList.<String>builder().add(method).addAll(sets).add(rest).build();
  }

  private static String stuck(List<Score> scores) {
    return scores.stream()
        .filter(score -> !score.stuckBits().isEmpty())
        .map(
            score ->
                (scores.size() > 1 ? score.keys() + ": " : "")
                    + Joiner.on(',').join(score.stuckBits()))
        .collect(joining("; "));
  }

  private static String number(double value) {
    return String.format(Locale.ROOT, value < 100 ? "%.2f" : "%,.0f", value);
  }
}
